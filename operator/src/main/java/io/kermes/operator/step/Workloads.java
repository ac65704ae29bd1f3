package io.kermes.operator.step;

import io.kermes.operator.topology.Ledger;

/** The changes that steps make to a cluster's StatefulSets and pods. */
public interface Workloads {
    void createShard(int index);

    void writeLedger(int index, Ledger ledger);

    void deleteShard(int index);

    void setInService(String pod, boolean inService);

    void deletePod(String pod);
}
