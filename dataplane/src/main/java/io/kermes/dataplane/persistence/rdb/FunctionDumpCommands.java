package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.command.Flag.NOSCRIPT;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.script.FunctionLibraries;

/** The libraries of functions in the form that FUNCTION RESTORE takes. */
@Family(Group.SCRIPTING)
final class FunctionDumpCommands {
    private final PayloadWriter payloads;
    private final FunctionLibraries libraries;

    FunctionDumpCommands(PayloadWriter payloads, FunctionLibraries libraries) {
        this.payloads = payloads;
        this.libraries = libraries;
    }

    @Spec(
            name = "function|dump",
            arity = 2,
            since = "7.0.0",
            flags = NOSCRIPT,
            summary = "Gives all the libraries as a payload for FUNCTION RESTORE.")
    void dump(Call call) {
        RespWriter reply = call.reply();
        long mark = reply.mark();
        payloads.appendFunctions(libraries, reply.buffer());
        reply.bulkAt(mark);
    }
}
