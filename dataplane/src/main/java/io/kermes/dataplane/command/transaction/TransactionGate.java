package io.kermes.dataplane.command.transaction;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.Transaction;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.resp.Arguments;

/**
 * EXEC passes only if each of its commands would. So a transaction that meets a moved slot, a pause or a full memory is
 * refused or postponed whole, and no other gate needs to know of transactions.
 */
final class TransactionGate implements Gate {
    private static final int NO_SLOT = -1;

    private final Dispatcher dispatcher;
    private final KeyPositions keys = new KeyPositions();
    private int slot;

    TransactionGate(Dispatcher dispatcher) {
        this.dispatcher = dispatcher;
    }

    @Override
    public boolean admit(Call call) {
        Transaction transaction = call.client().transaction();
        if (transaction == null
                || transaction.isSpoiled()
                || !call.command().name().equals("exec")) {
            return true;
        }
        slot = NO_SLOT;
        return transaction.forEach(dispatcher.table(), call.client(), (command, words) -> {
            if (call.keyspace().isSlotted()) {
                requireOneSlot(command, words);
            }
            return dispatcher.calls().admitQueued(call.client(), command, words);
        });
    }

    private void requireOneSlot(Command command, Arguments words) {
        command.locateKeys(words, keys);
        if (keys.count() > 0) {
            int commandSlot = HashSlot.of(words.get(keys.position(0)));
            if (slot != NO_SLOT && slot != commandSlot) {
                throw new CommandError("CROSSSLOT Keys in request don't hash to the same slot");
            }
            slot = commandSlot;
        }
    }
}
