apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../process]
nameSuffix: -slewing-rings
labels:
  - pairs: { app.kubernetes.io/component: slewing_rings }
    includeSelectors: true
