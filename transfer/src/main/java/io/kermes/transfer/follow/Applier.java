package io.kermes.transfer.follow;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Address;
import io.kermes.transfer.link.Reply;
import io.kermes.transfer.topology.Slots;
import io.kermes.transfer.write.Change;
import io.kermes.transfer.write.Target;
import io.kermes.transfer.write.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns one shard's stream into changes for a target whose slots lie differently. */
final class Applier {
    private static final int MAX_TRANSACTION_BYTES = 1 << 30;

    private final Target target;
    private final Slots slots;
    private final Settings settings;
    private final KeyFinder keyFinder;
    private final List<List<String>> transaction = new ArrayList<>();
    private final Map<Integer, List<Change>> changesBySlot = new LinkedHashMap<>();
    private boolean isInTransaction;
    private long transactionBytes;
    private int database;

    Applier(Target target, Slots slots, Settings settings) {
        this.target = target;
        this.slots = slots;
        this.settings = settings;
        this.keyFinder = new KeyFinder(target);
    }

    /** Returns whether all so far has been sent, as it has not in the middle of a transaction. */
    boolean accept(List<String> words) {
        switch (nameOf(words)) {
            case "MULTI" -> isInTransaction = true;
            case "EXEC" -> isInTransaction = false;
            default -> {
                transaction.add(words);
                transactionBytes += new Words(database, words).sizeBytes();
                if (isInTransaction && transactionBytes > MAX_TRANSACTION_BYTES) {
                    throw new Failure("a transaction is over the limit of " + MAX_TRANSACTION_BYTES + " bytes");
                }
            }
        }
        if (isInTransaction) {
            return false;
        }
        transaction.forEach(this::translate);
        send();
        dropTransaction();
        return true;
    }

    /** The next connection brings it again from its start. */
    void dropTransaction() {
        transaction.clear();
        transactionBytes = 0;
        isInTransaction = false;
    }

    private void translate(List<String> words) {
        String name = nameOf(words);
        switch (name) {
            // None is data. Sentinels would take the target for the source, by the messages that they publish.
            case "PING", "REPLCONF", "PUBLISH", "SPUBLISH", "SCRIPT" -> {}
            case "SELECT" -> database = Integer.parseInt(words.get(1));
            case "DEL", "UNLINK" -> split(name, words, 1);
            case "MSET", "MSETNX" -> split("MSET", words, 2);
            case "FLUSHALL", "FLUSHDB" -> {
                send();
                new Eraser(target, slots).erase(name.equals("FLUSHALL") ? null : database);
            }
            case "FUNCTION" -> {
                send();
                changeLibraries(words);
            }
            case "SWAPDB" -> {
                send();
                target.requireDatabase(Math.max(Integer.parseInt(words.get(1)), Integer.parseInt(words.get(2))));
                target.sendToAll(new Words(0, words));
            }
            case "CLUSTER" -> throw resharding();
            case "EVAL", "EVALSHA" -> throw new Failure("it replicates scripts, where an import needs their effects");
            case "PEXPIREAT", "PERSIST" ->
                add(ownSlot(words.get(1)), new Renewal(new Words(database, words), settings));
            default -> add(needsSlots() ? ownSlot(keyFinder.firstKey(name, words)) : 0, new Words(database, words));
        }
    }

    /** Makes a command for each slot. A deletion in another shard's slot only clears what a migration left. */
    private void split(String name, List<String> words, int wordsPerKey) {
        Map<Integer, List<String>> commands = new LinkedHashMap<>();
        for (int index = 1; index < words.size(); index += wordsPerKey) {
            int slot = name.equals("MSET") ? ownSlot(words.get(index)) : Slots.of(words.get(index));
            if (slots.contains(slot)) {
                commands.computeIfAbsent(route(slot), _ -> new ArrayList<>(List.of(name)))
                        .addAll(words.subList(index, index + wordsPerKey));
            }
        }
        commands.forEach((slot, command) -> add(slot, new Words(database, command)));
    }

    /** Each shard of a cluster tells of the same change, so it must be safe to repeat. */
    private void changeLibraries(List<String> words) {
        switch (words.get(1).toUpperCase(Locale.ROOT)) {
            case "LOAD" -> target.sendToAll(new Words(0, List.of("FUNCTION", "LOAD", "REPLACE", words.getLast())));
            case "RESTORE" -> {
                String policy = words.getLast().equalsIgnoreCase("FLUSH") ? "FLUSH" : "REPLACE";
                target.sendToAll(new Words(0, List.of("FUNCTION", "RESTORE", words.get(2), policy)));
            }
            case "DELETE" -> {
                for (Address primary : target.survey().primaries()) {
                    Reply reply = target.ask(primary, "FUNCTION", "DELETE", words.get(2));
                    if (reply.isError() && !reply.text().contains("not found")) {
                        throw new Failure(primary + " refused FUNCTION DELETE: " + Failure.quote(reply.text()));
                    }
                }
            }
            default -> target.sendToAll(new Words(0, words));
        }
    }

    private boolean needsSlots() {
        return target.isCluster() || !slots.equals(Slots.ALL);
    }

    private int ownSlot(String key) {
        int slot = Slots.of(key);
        if (!slots.contains(slot)) {
            throw resharding();
        }
        return slot;
    }

    /** A standalone target takes a transaction whole. */
    private int route(int slot) {
        return target.isCluster() ? slot : 0;
    }

    private void add(int slot, Change change) {
        changesBySlot.computeIfAbsent(route(slot), _ -> new ArrayList<>()).add(change);
    }

    private void send() {
        changesBySlot.forEach(target::send);
        changesBySlot.clear();
    }

    static Failure resharding() {
        return new Failure(
                "the source is moving slots, which an import cannot follow: import again once that has ended");
    }

    private static String nameOf(List<String> words) {
        return words.getFirst().toUpperCase(Locale.ROOT);
    }
}
