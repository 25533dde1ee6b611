apiVersion: apps/v1
kind: Deployment
metadata:
  name: driveline
  labels: { app.kubernetes.io/name: driveline }
spec:
  selector:
    matchLabels: { app.kubernetes.io/name: driveline }
  strategy:
    rollingUpdate: { maxUnavailable: 0, maxSurge: 1 }
  template:
    metadata:
      labels: { app.kubernetes.io/name: driveline }
    spec:
      automountServiceAccountToken: false
      # A Service named driveline would otherwise set DRIVELINE_PORT to a URL.
      enableServiceLinks: false
      terminationGracePeriodSeconds: 40
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        seccompProfile: { type: RuntimeDefault }
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: { app.kubernetes.io/name: driveline }
      containers:
        - name: driveline
          image: driveline
          args: [serve, $(PROCESS)]
          envFrom:
            - configMapRef: { name: driveline-settings }
          env:
            - name: PROCESS
              valueFrom:
                fieldRef: { fieldPath: "metadata.labels['app.kubernetes.io/component']" }
            - name: DRIVELINE_NATS_URL
              valueFrom:
                secretKeyRef: { name: driveline, key: DRIVELINE_NATS_URL }
            - name: DRIVELINE_REDIS_URL
              valueFrom:
                secretKeyRef: { name: driveline, key: DRIVELINE_REDIS_URL }
          ports:
            - { name: http, containerPort: 8080 }
          startupProbe:
            httpGet: { path: /healthz, port: http }
            periodSeconds: 2
            failureThreshold: 60
          livenessProbe:
            httpGet: { path: /healthz, port: http }
            timeoutSeconds: 5
          readinessProbe:
            httpGet: { path: /readyz, port: http }
            timeoutSeconds: 5
          resources:
            requests: { cpu: 500m, memory: 192Mi }
            limits: { memory: 512Mi }
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: tmp, mountPath: /tmp }
      volumes:
        - name: tmp
          emptyDir: { sizeLimit: 1Gi }
