# KEDA asks Warrener's scaler over gRPC, with a client certificate. See docs/kubernetes.md.
# Needs KEDA 2.18 and Kubernetes 1.35. On older ones, remove the two "tolerance" lines.
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: mailer
  namespace: shop
spec:
  scaleTargetRef:
    name: mailer
  # Warrener keeps to the workload's own bounds. These two must not be narrower.
  minReplicaCount: 0
  maxReplicaCount: 100
  pollingInterval: 5
  cooldownPeriod: 10            # Warrener has already waited before it says zero
  fallback:
    behavior: currentReplicasIfHigher
    failureThreshold: 3
    replicas: 1                 # with 0, KEDA takes an error for idleness and scales to zero
  advanced:
    horizontalPodAutoscalerConfig:
      # Warrener has damped the count already, so the HPA passes it on unchanged.
      behavior:
        scaleUp:
          tolerance: "0"
          stabilizationWindowSeconds: 0
          policies:
            - {type: Pods, value: 100, periodSeconds: 15}   # no less than the maximum
        scaleDown:
          tolerance: "0"
          stabilizationWindowSeconds: 0
          policies:
            - {type: Percent, value: 100, periodSeconds: 15}
  triggers:
    - type: external-push       # "external" only polls, and wakes from zero a little later
      metricType: AverageValue  # the scaler gives the target of 1
      metadata:
        scalerAddress: warrener.warrener.svc:9465
        workload: mailer        # the ScaledObject's name, unless given
      authenticationRef:
        name: warrener-certificate
---
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: warrener-certificate
  namespace: shop
spec:
  secretTargetRef:
    # Who signed Warrener's certificate.
    - {parameter: caCert, name: warrener-client, key: ca.crt}
    # Signed by an authority in Warrener's keda.tls.clientCaFile.
    - {parameter: tlsClientCert, name: warrener-client, key: tls.crt}
    - {parameter: tlsClientKey, name: warrener-client, key: tls.key}
