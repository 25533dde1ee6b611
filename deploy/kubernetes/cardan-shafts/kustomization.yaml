apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../process]
nameSuffix: -cardan-shafts
labels:
  - pairs: { app.kubernetes.io/component: cardan_shafts }
    includeSelectors: true
