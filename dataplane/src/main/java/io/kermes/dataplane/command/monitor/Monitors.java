package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.command.Addresses;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CallObserver;
import io.kermes.dataplane.command.CallRunner;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.memory.Buffer;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/** The clients that are shown each command. It observes only while there is one. */
final class Monitors implements CallObserver {
    private static final long MICROS_PER_SECOND = 1_000_000;
    private static final int KEPT_LINE_BYTES = 64 * 1024;

    private final CallRunner calls;
    private final Secrets secrets;
    private final Clock clock;
    private final Set<Client> monitors = new LinkedHashSet<>();
    private final Buffer line = new Buffer();

    Monitors(CallRunner calls, Secrets secrets, Clock clock) {
        this.calls = calls;
        this.secrets = secrets;
        this.clock = clock;
    }

    void add(Client client) {
        monitors.add(client);
        client.mark(ClientMark.MONITORING, true);
        calls.setObserving(this, true);
    }

    void remove(Client client) {
        if (monitors.remove(client)) {
            client.mark(ClientMark.MONITORING, false);
            calls.setObserving(this, !monitors.isEmpty());
        }
    }

    /** A script is shown ahead of the commands that it runs. */
    @Override
    public void before(Call call) {
        if (call.command().has(Flag.SKIP_MONITOR) && call.command().group() == Group.SCRIPTING) {
            show(call);
        }
    }

    @Override
    public void after(Call call, long nanos) {
        if (!call.command().has(Flag.SKIP_MONITOR) && !call.command().has(Flag.ADMIN)) {
            show(call);
        }
    }

    private void show(Call call) {
        long micros = clock.unixMicros();
        String source = call.origin() == Origin.SCRIPT
                ? "lua"
                : Addresses.source(call.client().link().remoteAddress());
        line.put(String.format(
                Locale.ROOT,
                "+%d.%06d [%d %s]",
                micros / MICROS_PER_SECOND,
                micros % MICROS_PER_SECOND,
                call.db().number(),
                source));
        BitSet secret = secrets.in(call);
        for (int index = 0; index < call.argCount(); index++) {
            putQuoted(secret.get(index) ? Secrets.REDACTED : call.arg(index));
        }
        line.put("\r\n");
        monitors.forEach(monitor -> monitor.push(out -> out.buffer().put(line)));
        line.reset(KEPT_LINE_BYTES);
    }

    private void putQuoted(CharSequence word) {
        line.put(" \"");
        for (int index = 0; index < word.length(); index++) {
            putEscaped(word.charAt(index));
        }
        line.putByte('"');
    }

    private void putEscaped(char c) {
        int escape = "\\\"\n\r\t\007\b".indexOf(c);
        if (escape >= 0) {
            line.putByte('\\');
            line.putByte("\\\"nrtab".charAt(escape));
        } else if (c < ' ' || c > '~') {
            line.put("\\x" + HexFormat.of().toHexDigits((byte) c));
        } else {
            line.putByte(c);
        }
    }
}
