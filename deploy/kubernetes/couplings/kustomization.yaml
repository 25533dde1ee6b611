apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../process]
nameSuffix: -couplings
labels:
  - pairs: { app.kubernetes.io/component: couplings }
    includeSelectors: true
