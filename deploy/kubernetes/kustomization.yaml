# The five processes, against a NATS cluster and a Redis that exist. docs/operations.md says how to make the Secret.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: driveline
resources: [gateway, bearings, couplings, slewing-rings, cardan-shafts]
images:
  # Push the image to a registry of your own, and name that here.
  - { name: driveline, newName: registry.invalid/driveline, newTag: 0.1.0 }
configMapGenerator:
  # Any setting that is no secret. A change restarts the pods.
  - name: driveline-settings
    literals:
      - DRIVELINE_HOST=0.0.0.0
      - DRIVELINE_PORT=8080
      - DRIVELINE_METRICS_PORT=8080
