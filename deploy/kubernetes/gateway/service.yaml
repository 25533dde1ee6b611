apiVersion: v1
kind: Service
metadata:
  name: driveline
spec:
  selector: { app.kubernetes.io/name: driveline }
  ports:
    - { name: http, port: 80, targetPort: http }
