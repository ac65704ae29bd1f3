package io.kermes.e2e.chaos;

import static java.util.stream.Collectors.toCollection;

import io.kermes.e2e.harness.Reply;
import java.util.HashMap;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Reads back all that has been written, from a cluster that has recovered. */
final class Auditor {
    private final Cluster cluster;
    private final History history;
    private final Session session;
    private final Ledger ledger;

    Auditor(Cluster cluster, History history, Session session, Ledger ledger) {
        this.cluster = cluster;
        this.history = history;
        this.session = session;
        this.ledger = ledger;
    }

    void auditLists(Round round) {
        List<Operation> ended = history.operations();
        var lists = new HashMap<String, List<String>>();
        for (String key : keys(ended, Operation.Kind.RPUSH)) {
            Reply list = cluster.eventually(key + " can be read")
                    .until(() -> session.call("LRANGE", key, 0, -1).reply(), reply -> !reply.isError());
            lists.put(key, list.texts());
        }
        ledger.audit(round, ended, lists);
    }

    /** Puts a last read of each into the history, or a write that was lost after its round would go unseen. */
    void readRegisters() {
        for (String key : keys(history.operations(), Operation.Kind.SET)) {
            cluster.eventually(key + " can be read")
                    .until(() -> history.perform(Workload.CLIENTS, session, Operation.Kind.GET, key)
                            == Outcome.ACKNOWLEDGED);
        }
    }

    /** Sorted, which puts those of a slot together. */
    private static Set<String> keys(List<Operation> operations, Operation.Kind kind) {
        return operations.stream()
                .filter(operation -> operation.kind() == kind)
                .map(Operation::key)
                .collect(toCollection(TreeSet::new));
    }
}
