groups:
  - name: kermes
    rules:
      # A primary with no slots is joining or leaving, which is no outage.
      - alert: KermesNoPrimary
        expr: |
          count by (namespace, resource, shard) (up{job="kermes"})
          unless on (namespace, resource, shard) (
            kermes_primary{job="kermes"} == 1
            and on (namespace, pod) kermes_readiness{job="kermes", state=~"ready|without_slots"} == 1
            unless on (namespace, pod) kermes_primary_isolated{job="kermes"} == 1
          )
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Shard {{ $labels.shard }} of {{ $labels.namespace }}/{{ $labels.resource }} has no primary that takes writes.
          description: The resource's conditions and events say what the operator is waiting for.

      # It also covers a shard whose pods are all gone, and so have no series.
      - alert: KermesSlotsUnserved
        expr: max by (namespace, resource) (redis_cluster_slots_ok{job="kermes"}) < 16384
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Only {{ $value }} of the 16384 slots of {{ $labels.namespace }}/{{ $labels.resource }} are served.
          description: CLUSTER NODES shows which primary has failed, or which slots have no owner.

      - alert: KermesNoMajority
        expr: max by (namespace, resource, shard) (kermes_durability_serving{job="kermes"}) == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: Shard {{ $labels.shard }} of {{ $labels.namespace }}/{{ $labels.resource }} has no majority, and refuses commands.
          description: Bring back the missing copies. The primary's INFO replication gives the cause as durability_reason.

      - alert: KermesRosterUnsettled
        expr: kermes_durability_settled{job="kermes"} == 0 and kermes_durability_serving{job="kermes"} == 1
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: The primary {{ $labels.namespace }}/{{ $labels.pod }} serves without all of its copies.
          description: Losing one more may stop the shard, and its slots cannot move.

      - alert: KermesServerDown
        expr: up{job="kermes"} == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The server {{ $labels.namespace }}/{{ $labels.pod }} does not answer scrapes.
          description: Look at the pod's state, and at the log of its last container.

      - alert: KermesLinkDown
        expr: max by (namespace, resource, shard, pod) (redis_master_link_up{job="kermes"}) == 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The replica {{ $labels.namespace }}/{{ $labels.pod }} does not follow its primary.
          description: Its INFO replication gives the cause as master_link_fault, or shows a full sync under way.

      # A cache that evicts is meant to be full.
      - alert: KermesMemoryNearlyFull
        expr: |
          redis_memory_used_bytes{job="kermes"} / (redis_memory_max_bytes{job="kermes"} > 0) > 0.9
          and on (namespace, pod) redis_instance_info{job="kermes", maxmemory_policy="noeviction"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The server {{ $labels.namespace }}/{{ $labels.pod }} uses {{ $value | humanizePercentage }} of maxmemory.
          description: It evicts nothing, so it will refuse writes. Add shards, or raise the memory limit.

      - alert: KermesOutOfMemory
        expr: increase(redis_errors_total{job="kermes", err="OOM"}[5m]) > 0
        labels: {severity: critical}
        annotations:
          summary: The server {{ $labels.namespace }}/{{ $labels.pod }} refuses writes for lack of memory.
          description: Add shards, raise the memory limit, or choose a maxmemory-policy that can evict its keys.

      - alert: KermesPersistenceFailing
        expr: |
          redis_rdb_last_bgsave_status{job="kermes"} == 0
          or redis_aof_last_write_status{job="kermes"} == 0
          or redis_aof_last_bgrewrite_status{job="kermes"} == 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: The server {{ $labels.namespace }}/{{ $labels.pod }} cannot write its data to disk.
          description: It may refuse writes until it can. Its log gives the cause, such as a full volume.

      - alert: KermesConnectionsRejected
        expr: increase(redis_rejected_connections_total{job="kermes"}[5m]) > 0
        labels: {severity: warning}
        annotations:
          summary: The server {{ $labels.namespace }}/{{ $labels.pod }} turns connections away.
          description: Look for a client that leaks connections, or raise maxclients.
