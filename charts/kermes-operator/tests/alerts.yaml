# For `promtool test rules`. Each test asks which series of one alert are firing, with a sample a minute.
rule_files: [../files/alerts.yaml]

tests:
  - name: a shard needs a primary that is ready, or that only lacks slots
    interval: 1m
    input_series:
      - series: up{job="kermes", namespace="n", resource="r", shard="0", pod="ready"}
        values: 1x20
      - series: kermes_primary{job="kermes", namespace="n", resource="r", shard="0", pod="ready"}
        values: 1x20
      - series: kermes_readiness{job="kermes", namespace="n", resource="r", shard="0", pod="ready", state="ready"}
        values: 1x20
      - series: kermes_primary_isolated{job="kermes", namespace="n", resource="r", shard="0", pod="ready"}
        values: 0x20
      - series: up{job="kermes", namespace="n", resource="r", shard="1", pod="joining"}
        values: 1x20
      - series: kermes_primary{job="kermes", namespace="n", resource="r", shard="1", pod="joining"}
        values: 1x20
      - series: kermes_readiness{job="kermes", namespace="n", resource="r", shard="1", pod="joining", state="without_slots"}
        values: 1x20
      - series: up{job="kermes", namespace="n", resource="r", shard="2", pod="replica"}
        values: 1x20
      - series: kermes_primary{job="kermes", namespace="n", resource="r", shard="2", pod="replica"}
        values: 0x20
      - series: kermes_readiness{job="kermes", namespace="n", resource="r", shard="2", pod="replica", state="ready"}
        values: 1x20
      - series: up{job="kermes", namespace="n", resource="r", shard="3", pod="doubted"}
        values: 1x20
      - series: kermes_primary{job="kermes", namespace="n", resource="r", shard="3", pod="doubted"}
        values: 1x20
      - series: kermes_readiness{job="kermes", namespace="n", resource="r", shard="3", pod="doubted", state="in_doubt"}
        values: 1x20
      - series: up{job="kermes", namespace="n", resource="r", shard="4", pod="fenced"}
        values: 1x20
      - series: kermes_primary{job="kermes", namespace="n", resource="r", shard="4", pod="fenced"}
        values: 1x20
      - series: kermes_readiness{job="kermes", namespace="n", resource="r", shard="4", pod="fenced", state="ready"}
        values: 1x20
      - series: kermes_primary_isolated{job="kermes", namespace="n", resource="r", shard="4", pod="fenced"}
        values: 1x20
      - series: up{job="kermes", namespace="n", resource="r", shard="5", pod="dead"}
        values: 0x20
    promql_expr_test:
      - expr: count by (shard) (ALERTS{alertname="KermesNoPrimary", alertstate="firing"})
        eval_time: 0m
        exp_samples: []
      - expr: count by (shard) (ALERTS{alertname="KermesNoPrimary", alertstate="firing"})
        eval_time: 1m
        exp_samples:
          - {labels: '{shard="2"}', value: 1}
          - {labels: '{shard="3"}', value: 1}
          - {labels: '{shard="4"}', value: 1}
          - {labels: '{shard="5"}', value: 1}

  - name: slots are unserved only when no node sees them all
    interval: 1m
    input_series:
      - series: redis_cluster_slots_ok{job="kermes", namespace="n", resource="r", shard="0", pod="a"}
        values: 16384x4 10923x9
      - series: redis_cluster_slots_ok{job="kermes", namespace="n", resource="r", shard="1", pod="cut-off"}
        values: 5461x20
    promql_expr_test:
      - expr: count by (resource) (ALERTS{alertname="KermesSlotsUnserved", alertstate="firing"})
        eval_time: 6m
        exp_samples: []
      - expr: count by (resource) (ALERTS{alertname="KermesSlotsUnserved", alertstate="firing"})
        eval_time: 7m
        exp_samples:
          - {labels: '{resource="r"}', value: 1}

  - name: a deposed primary is no lost majority
    interval: 1m
    input_series:
      - series: kermes_durability_serving{job="kermes", namespace="n", resource="r", shard="0", pod="deposed"}
        values: 0x20
      - series: kermes_durability_serving{job="kermes", namespace="n", resource="r", shard="0", pod="new"}
        values: 1x20
      - series: kermes_durability_serving{job="kermes", namespace="n", resource="r", shard="1", pod="alone"}
        values: 1 0x20
    promql_expr_test:
      - expr: count by (shard) (ALERTS{alertname="KermesNoMajority", alertstate="firing"})
        eval_time: 1m
        exp_samples: []
      - expr: count by (shard) (ALERTS{alertname="KermesNoMajority", alertstate="firing"})
        eval_time: 2m
        exp_samples:
          - {labels: '{shard="1"}', value: 1}

  - name: only a primary can be unsettled
    interval: 1m
    input_series:
      - series: kermes_durability_serving{job="kermes", namespace="n", resource="r", shard="0", pod="primary"}
        values: 1x20
      - series: kermes_durability_settled{job="kermes", namespace="n", resource="r", shard="0", pod="primary"}
        values: 1 0x20
      - series: kermes_durability_serving{job="kermes", namespace="n", resource="r", shard="0", pod="replica"}
        values: 0x20
      - series: kermes_durability_settled{job="kermes", namespace="n", resource="r", shard="0", pod="replica"}
        values: 0x20
    promql_expr_test:
      - expr: count by (pod) (ALERTS{alertname="KermesRosterUnsettled", alertstate="firing"})
        eval_time: 15m
        exp_samples: []
      - expr: count by (pod) (ALERTS{alertname="KermesRosterUnsettled", alertstate="firing"})
        eval_time: 16m
        exp_samples:
          - {labels: '{pod="primary"}', value: 1}

  - name: a restart is not a server that is down
    interval: 1m
    input_series:
      - series: up{job="kermes", namespace="n", resource="r", shard="0", pod="restarted"}
        values: 0 0 1x20
      - series: up{job="kermes", namespace="n", resource="r", shard="0", pod="dead"}
        values: 0x20
    promql_expr_test:
      - expr: count by (pod) (ALERTS{alertname="KermesServerDown", alertstate="firing"})
        eval_time: 4m
        exp_samples: []
      - expr: count by (pod) (ALERTS{alertname="KermesServerDown", alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - {labels: '{pod="dead"}', value: 1}

  - name: a link stays down through a change of primary
    interval: 1m
    input_series:
      - series: redis_master_link_up{job="kermes", namespace="n", resource="r", shard="0", pod="broken", master_host="old"}
        values: 0 0 0 stale
      - series: redis_master_link_up{job="kermes", namespace="n", resource="r", shard="0", pod="broken", master_host="new"}
        values: _ _ _ 0x20
      - series: redis_master_link_up{job="kermes", namespace="n", resource="r", shard="0", pod="synced", master_host="new"}
        values: 0 0 1x20
    promql_expr_test:
      - expr: count by (pod) (ALERTS{alertname="KermesLinkDown", alertstate="firing"})
        eval_time: 4m
        exp_samples: []
      - expr: count by (pod) (ALERTS{alertname="KermesLinkDown", alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - {labels: '{pod="broken"}', value: 1}

  - name: memory is a worry only with a limit and no eviction
    interval: 1m
    input_series:
      - series: redis_memory_used_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="full"}
        values: 95x20
      - series: redis_memory_max_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="full"}
        values: 100x20
      - series: redis_instance_info{job="kermes", namespace="n", resource="r", shard="0", pod="full", maxmemory_policy="noeviction"}
        values: 1x20
      - series: redis_memory_used_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="roomy"}
        values: 80x20
      - series: redis_memory_max_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="roomy"}
        values: 100x20
      - series: redis_instance_info{job="kermes", namespace="n", resource="r", shard="0", pod="roomy", maxmemory_policy="noeviction"}
        values: 1x20
      - series: redis_memory_used_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="cache"}
        values: 100x20
      - series: redis_memory_max_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="cache"}
        values: 100x20
      - series: redis_instance_info{job="kermes", namespace="n", resource="r", shard="0", pod="cache", maxmemory_policy="allkeys-lru"}
        values: 1x20
      - series: redis_memory_used_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="unlimited"}
        values: 95x20
      - series: redis_memory_max_bytes{job="kermes", namespace="n", resource="r", shard="0", pod="unlimited"}
        values: 0x20
      - series: redis_instance_info{job="kermes", namespace="n", resource="r", shard="0", pod="unlimited", maxmemory_policy="noeviction"}
        values: 1x20
    promql_expr_test:
      - expr: count by (pod) (ALERTS{alertname="KermesMemoryNearlyFull", alertstate="firing"})
        eval_time: 4m
        exp_samples: []
      - expr: count by (pod) (ALERTS{alertname="KermesMemoryNearlyFull", alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - {labels: '{pod="full"}', value: 1}

  - name: refused writes alert until they stop
    interval: 1m
    input_series:
      - series: redis_errors_total{job="kermes", namespace="n", resource="r", shard="0", pod="full", err="OOM"}
        values: 1 5 9x20
      - series: redis_errors_total{job="kermes", namespace="n", resource="r", shard="0", pod="other", err="MOVED"}
        values: 0+9x20
    promql_expr_test:
      - expr: count by (pod) (ALERTS{alertname="KermesOutOfMemory", alertstate="firing"})
        eval_time: 2m
        exp_samples:
          - {labels: '{pod="full"}', value: 1}
      - expr: count by (pod) (ALERTS{alertname="KermesOutOfMemory", alertstate="firing"})
        eval_time: 10m
        exp_samples: []

  - name: each kind of failed write to disk alerts
    interval: 1m
    input_series:
      - series: redis_rdb_last_bgsave_status{job="kermes", namespace="n", resource="r", shard="0", pod="both"}
        values: 0x20
      - series: redis_aof_last_write_status{job="kermes", namespace="n", resource="r", shard="0", pod="both"}
        values: 0x20
      - series: redis_rdb_last_bgsave_status{job="kermes", namespace="n", resource="r", shard="0", pod="save"}
        values: 0x20
      - series: redis_aof_last_write_status{job="kermes", namespace="n", resource="r", shard="0", pod="append"}
        values: 0x20
      - series: redis_aof_last_bgrewrite_status{job="kermes", namespace="n", resource="r", shard="0", pod="rewrite"}
        values: 0x20
      - series: redis_aof_last_write_status{job="kermes", namespace="n", resource="r", shard="0", pod="well"}
        values: 1x20
    promql_expr_test:
      - expr: count by (pod) (ALERTS{alertname="KermesPersistenceFailing", alertstate="firing"})
        eval_time: 0m
        exp_samples: []
      - expr: count by (pod) (ALERTS{alertname="KermesPersistenceFailing", alertstate="firing"})
        eval_time: 1m
        exp_samples:
          - {labels: '{pod="both"}', value: 1}
          - {labels: '{pod="save"}', value: 1}
          - {labels: '{pod="append"}', value: 1}
          - {labels: '{pod="rewrite"}', value: 1}

  - name: only new rejections alert
    interval: 1m
    input_series:
      - series: redis_rejected_connections_total{job="kermes", namespace="n", resource="r", shard="0", pod="crowded"}
        values: 0 0 3x20
      - series: redis_rejected_connections_total{job="kermes", namespace="n", resource="r", shard="0", pod="calm"}
        values: 7x20
    promql_expr_test:
      - expr: count by (pod) (ALERTS{alertname="KermesConnectionsRejected", alertstate="firing"})
        eval_time: 2m
        exp_samples:
          - {labels: '{pod="crowded"}', value: 1}
      - expr: count by (pod) (ALERTS{alertname="KermesConnectionsRejected", alertstate="firing"})
        eval_time: 10m
        exp_samples: []
