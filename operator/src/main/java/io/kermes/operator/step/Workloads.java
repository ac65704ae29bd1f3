package io.kermes.operator.step;

import io.kermes.operator.topology.Ledger;

/** The changes that steps make to a resource's StatefulSets and pods. */
public interface Workloads {
    void createShard(int index, int pods);

    void scaleShard(int index, int pods);

    void writeLedger(int index, Ledger ledger);

    void deleteShard(int index);

    void createSentinels(int pods);

    void scaleSentinels(int pods);

    /** An empty role removes the label. */
    void setRole(String pod, String role);

    void clearRequest(String pod, String annotation);

    void deletePod(String pod);
}
