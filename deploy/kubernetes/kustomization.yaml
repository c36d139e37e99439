# Needs KEDA in the cluster, a bucket for the rows, and the secret that docs/operations.md describes.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: tunda
images:
  - name: tunda
    newName: registry.example/tunda
    newTag: 1.2.0
resources:
  - settings.yaml
  - redis.yaml
  - gateway.yaml
  - workers.yaml
  - autoscaling.yaml
