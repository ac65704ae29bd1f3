package io.kermes.dataplane.cluster.state;

/**
 * Slots that this node has offered to {@code target}, and which may already be the target's. Until the outcome is known
 * they are not served, and not claimed in any epoch above the offer's, which the target's claim is sure to beat.
 */
public record Handover(NodeId job, NodeId target, Claim offer) {}
