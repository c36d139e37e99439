# One Deployment for each service. The first is written in full, and the others repeat it by its anchors.
# None states `replicas`, which autoscaling.yaml sets.
apiVersion: v1
kind: List
items:
  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: resistance}
    spec:
      selector:
        matchLabels: {app: tunda-resistance}
      template:
        metadata:
          labels: {app: tunda-resistance}
        spec:
          automountServiceAccountToken: false
          securityContext: &pod-security {runAsNonRoot: true}
          volumes: &volumes
            - {name: tmp, emptyDir: {}}
          containers:
            - &container
              name: worker
              image: tunda
              args: [tunda, worker, resistance, --concurrency, "2"]
              readinessProbe:
                exec: {command: [tunda, check, resistance]}
                periodSeconds: 20
                timeoutSeconds: 10
              envFrom:
                - configMapRef: {name: tunda}
                - secretRef: {name: tunda}
              env:
                - name: TUNDA_REDIS_URL
                  value: redis://:$(REDIS_PASSWORD)@redis:6379/0
              resources:
                requests: {cpu: "1", memory: 512Mi}
                # Each process may import a hull of two million triangles, which takes 1.6 GB.
                limits: {memory: 4Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: tmp, mountPath: /tmp}

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: propeller}
    spec:
      selector:
        matchLabels: {app: tunda-propeller}
      template:
        metadata:
          labels: {app: tunda-propeller}
        spec:
          automountServiceAccountToken: false
          securityContext: *pod-security
          volumes: *volumes
          containers:
            - <<: *container
              args: [tunda, worker, propeller, --concurrency, "2"]
              readinessProbe:
                exec: {command: [tunda, check, propeller]}
                periodSeconds: 20
                timeoutSeconds: 10

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: matching}
    spec:
      selector:
        matchLabels: {app: tunda-matching}
      template:
        metadata:
          labels: {app: tunda-matching}
        spec:
          automountServiceAccountToken: false
          securityContext: *pod-security
          volumes: *volumes
          containers:
            - <<: *container
              args: [tunda, worker, matching, --concurrency, "2"]
              readinessProbe:
                exec: {command: [tunda, check, matching]}
                periodSeconds: 20
                timeoutSeconds: 10

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: outfit}
    spec:
      selector:
        matchLabels: {app: tunda-outfit}
      template:
        metadata:
          labels: {app: tunda-outfit}
        spec:
          automountServiceAccountToken: false
          securityContext: *pod-security
          volumes: *volumes
          containers:
            - <<: *container
              args: [tunda, worker, outfit, --concurrency, "2"]
              readinessProbe:
                exec: {command: [tunda, check, outfit]}
                periodSeconds: 20
                timeoutSeconds: 10

  - apiVersion: apps/v1
    kind: Deployment
    metadata: {name: economics}
    spec:
      selector:
        matchLabels: {app: tunda-economics}
      template:
        metadata:
          labels: {app: tunda-economics}
        spec:
          automountServiceAccountToken: false
          securityContext: *pod-security
          volumes: *volumes
          containers:
            - <<: *container
              args: [tunda, worker, economics, --concurrency, "2"]
              readinessProbe:
                exec: {command: [tunda, check, economics]}
                periodSeconds: 20
                timeoutSeconds: 10
