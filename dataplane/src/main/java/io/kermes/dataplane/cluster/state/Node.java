package io.kermes.dataplane.cluster.state;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One member of the cluster, as this node last heard of it. */
public final class Node {
    /** The node has not been heard from, or is still loading its files. */
    public static final long UNKNOWN_OFFSET = -1;

    private static final Pattern HOSTNAME_FORM = Pattern.compile("[0-9A-Za-z._-]{0,255}");

    private final Revision revision;
    private final Census census;
    private NodeId id;
    private Address address;
    private String hostname = "";
    private NodeId shardId;
    private boolean replica;
    private @Nullable NodeId primaryId;
    private long configEpoch;
    private long replicationOffset = UNKNOWN_OFFSET;
    private boolean mayFailOver = true;
    private Liveness liveness = Liveness.UP;
    private int slotCount;

    Node(NodeId id, Address address, Revision revision, Census census) {
        this.id = id;
        this.address = address;
        this.revision = revision;
        this.census = census;
        this.shardId = id;
    }

    /** Stands for whoever will answer at an address. It is no member, and is never saved. */
    public static Node placeholder(NodeId id, Address address) {
        return new Node(id, address, new Revision(), new Census());
    }

    public static boolean isHostname(String text) {
        return HOSTNAME_FORM.matcher(text).matches();
    }

    public static String checkHostname(String hostname) {
        if (!isHostname(hostname)) {
            throw new IllegalArgumentException("a host name is malformed");
        }
        return hostname;
    }

    public NodeId id() {
        return id;
    }

    /** Starts a new life, in epoch zero. */
    void renew(NodeId next) {
        id = revision.track(id, next);
        configEpoch = 0;
    }

    public Address address() {
        return address;
    }

    public void setAddress(Address next) {
        address = revision.track(address, next);
    }

    public String hostname() {
        return hostname;
    }

    public void setHostname(String next) {
        hostname = revision.track(hostname, checkHostname(next));
    }

    /** The node's own id, until it announces a shard. */
    public NodeId shardId() {
        return shardId;
    }

    public void setShardId(NodeId next) {
        shardId = revision.track(shardId, next);
    }

    public boolean sharesShardWith(Node other) {
        return shardId.equals(other.shardId);
    }

    /** Whether, as a replica, it takes over without being told to. */
    public boolean mayFailOver() {
        return mayFailOver;
    }

    public void setMayFailOver(boolean next) {
        mayFailOver = revision.track(mayFailOver, next);
    }

    public boolean isReplica() {
        return replica;
    }

    public @Nullable NodeId primaryId() {
        return primaryId;
    }

    void setRole(boolean isReplica, @Nullable NodeId primary) {
        replica = revision.track(replica, isReplica);
        primaryId = revision.<@Nullable NodeId>track(primaryId, primary);
    }

    public long configEpoch() {
        return configEpoch;
    }

    void raiseConfigEpoch(long epoch) {
        configEpoch = revision.track(configEpoch, Math.max(configEpoch, epoch));
    }

    public long replicationOffset() {
        return replicationOffset;
    }

    public void setReplicationOffset(long offset) {
        replicationOffset = offset;
    }

    public Liveness liveness() {
        return liveness;
    }

    public void setLiveness(Liveness next) {
        census.leave(this);
        liveness = revision.track(liveness, next);
        census.enter(this);
    }

    public int slotCount() {
        return slotCount;
    }

    /** Only nodes that own slots count towards a majority. */
    public boolean isVoter() {
        return slotCount > 0;
    }

    void countSlots(int change) {
        census.leave(this);
        slotCount += change;
        census.enter(this);
    }
}
