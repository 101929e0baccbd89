# A rule for prometheus-adapter's configuration, which hpa.yaml relies on.
externalRules:
  - seriesQuery: 'warrener_workload_desired_replicas{workload!=""}'
    resources:
      namespaced: false         # Warrener's series are not in the HPA's namespace
    # Every instance exports the same count, and the HPA adds up what it gets: hence "max".
    # Add no default such as "or vector(0)". With no series, the HPA holds still.
    metricsQuery: 'max by (workload) (<<.Series>>{<<.LabelMatchers>>})'
