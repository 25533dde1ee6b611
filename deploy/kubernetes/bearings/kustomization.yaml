apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../process]
nameSuffix: -bearings
labels:
  - pairs: { app.kubernetes.io/component: bearings }
    includeSelectors: true
