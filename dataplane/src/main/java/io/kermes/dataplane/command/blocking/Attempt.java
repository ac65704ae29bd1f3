package io.kermes.dataplane.command.blocking;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.resp.RespWriter;

/** One try at a command that may have to wait. It must hold no slice: a later try gets the words from its own call. */
@FunctionalInterface
public interface Attempt {
    /** Returns true if it has replied, and false if it has done nothing. */
    boolean serve(Call call);

    /** The reply when the time is up. */
    default void timeOut(RespWriter reply) {
        reply.nilArray();
    }

    /** The wait is over, however that came about. */
    default void ended() {}
}
