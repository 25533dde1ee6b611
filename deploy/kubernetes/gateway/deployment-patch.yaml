apiVersion: apps/v1
kind: Deployment
metadata:
  name: driveline
spec:
  template:
    spec:
      containers:
        - name: driveline
          env:
            - name: DRIVELINE_API_KEYS
              valueFrom:
                secretKeyRef: { name: driveline, key: DRIVELINE_API_KEYS }
            - name: DRIVELINE_REDIS_URL
              $patch: delete
          # Not /readyz, which fails on every gateway while any one service is down, though they still size the rest.
          readinessProbe:
            httpGet: { path: /healthz }
          lifecycle:
            # Requests keep coming until every node has heard that the pod is going.
            preStop:
              exec: { command: [sleep, "5"] }
