package io.kermes.dataplane.cluster.migration;

/** The part of an export that is running: first its {@link Transfer}, then its {@link Offer}. */
interface Phase {
    void tick();

    /** Some of the export's slots have gone to another node. */
    void onSlotsLost();

    void cancel();

    /** This node has become a replica. */
    void onDemoted();
}
