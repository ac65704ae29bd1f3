package io.kermes.dataplane.script;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.SequencedMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiled scripts, by digest. When it is full, the one that has gone unused for longest is dropped. */
final class ScriptCache {
    private static final int MAX_SCRIPTS = 10_000;
    /** Code is a few times the size of its source, and must leave most of the memory to the running script. */
    private static final int MEMORY_PER_SOURCE_BYTE = 16;

    private final Supplier<Sandbox> sandboxes;
    private final LongSupplier limitBytes;
    private final SequencedMap<String, Cached> byDigest = new LinkedHashMap<>(16, 0.75f, true);
    private @Nullable Sandbox sandbox;
    private long sourceBytes;

    private record Cached(Script script, int sourceBytes) {}

    ScriptCache(Supplier<Sandbox> sandboxes, LongSupplier limitBytes) {
        this.sandboxes = sandboxes;
        this.limitBytes = limitBytes;
    }

    int count() {
        return byDigest.size();
    }

    long usedBytes() {
        return sandbox == null ? 0 : sandbox.lua().usedBytes();
    }

    @Nullable
    Script find(Slice digest) {
        Cached cached = digest.length() == Sha1.HEX_LENGTH
                ? byDigest.get(digest.toString().toLowerCase(Locale.ROOT))
                : null;
        return cached == null ? null : cached.script();
    }

    Script load(Slice source) {
        String digest = Sha1.hex(source);
        Cached cached = byDigest.get(digest);
        if (cached == null) {
            cached = new Cached(compile(digest, source), source.length());
            makeRoom(source.length());
            byDigest.put(digest, cached);
            sourceBytes += source.length();
        }
        return cached.script();
    }

    void flush() {
        byDigest.clear();
        sourceBytes = 0;
        if (sandbox != null) {
            sandbox.lua().close();
            sandbox = null;
        }
    }

    private Script compile(String digest, Slice source) {
        Traits traits = Shebang.traitsOfScript(source);
        if (sandbox == null) {
            sandbox = sandboxes.get();
        }
        try {
            Lua lua = sandbox.lua();
            if (!lua.load(Shebang.codeOfScript(source), "@user_script")) {
                throw CommandError.of("Error compiling script (new function): " + lua.toText(-1));
            }
            return new Script(Script.Kind.SCRIPT, digest, traits, sandbox, lua.keep());
        } finally {
            sandbox.tidy();
        }
    }

    private void makeRoom(int neededBytes) {
        long allowedBytes = limitBytes.getAsLong() / MEMORY_PER_SOURCE_BYTE - neededBytes;
        while (!byDigest.isEmpty() && (byDigest.size() == MAX_SCRIPTS || sourceBytes > allowedBytes)) {
            Cached oldest = byDigest.pollFirstEntry().getValue();
            sourceBytes -= oldest.sourceBytes();
            oldest.script().sandbox().lua().release(oldest.script().reference());
        }
    }
}
