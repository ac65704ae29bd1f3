package io.kermes.dataplane.script;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.script.library.Libraries;
import io.kermes.dataplane.script.lua.Frame;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaType;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An interpreter with what scripts may use, and nothing that they can change. {@code sandbox.lua} does the sealing. */
final class Sandbox {
    /** The chunk name of {@code sandbox.lua}. */
    static final String SOURCE = "sandbox";

    private static final long MIN_GARBAGE_BYTES = 4 << 20;

    private final Lua lua;
    private final BooleanSupplier mustStop;
    private final LongSupplier limitBytes;
    private final Registration registration = new Registration();
    private final int errorHandler;
    private final int globalsMetatable;
    private final int loaderGlobals;
    private final int globals;
    private long liveBytes;
    private @Nullable Frame failedAt;

    private Sandbox(RedisApi api, BooleanSupplier mustStop, LongSupplier limitBytes) {
        this.lua = new Lua(limitBytes);
        this.mustStop = mustStop;
        this.limitBytes = limitBytes;
        lua.pushFunction("handler", this::notePosition);
        this.errorHandler = lua.keep();
        addLibraries(api);
        seal();
        this.globalsMetatable = lua.keep();
        this.loaderGlobals = lua.keep();
        this.globals = lua.keep();
        lua.stopWhen(mustStop);
    }

    static Sandbox open(RedisApi api, BooleanSupplier mustStop, LongSupplier limitBytes) {
        try {
            return new Sandbox(api, mustStop, limitBytes);
        } catch (LinkageError failure) {
            Log.warning("Could not load Lua, which needs a temporary folder that allows execution", failure);
            throw CommandError.of("Lua could not be loaded. Check logs.");
        }
    }

    Lua lua() {
        return lua;
    }

    /** Pushes the table behind the read-only globals. */
    void pushGlobals() {
        lua.pushKept(globals);
    }

    /** Replaces the stack's only function and its arguments with its result; or with its error, and returns false. */
    boolean call() {
        failedAt = null;
        lua.pushKept(errorHandler);
        lua.insert(1);
        return lua.call(lua.top() - 2, 1, 1);
    }

    /** Where the user's code was when the last call failed, if that is known. */
    @Nullable
    Frame failedAt() {
        return failedAt;
    }

    /** Runs the library on the stack, as {@link #call} does. All that it can do is to hand its functions over. */
    boolean callLibrary(Consumer<Registration.Declaration> receiver, BooleanSupplier isOverdue) {
        showGlobals(loaderGlobals);
        registration.setReceiver(receiver);
        lua.stopWhen(isOverdue);
        try {
            return call();
        } finally {
            lua.stopWhen(mustStop);
            registration.setReceiver(null);
            showGlobals(globals);
        }
    }

    /** Empties the stack. Lua collects garbage only as it allocates, so what a large script left is collected here. */
    void tidy() {
        lua.setTop(0);
        long tolerableBytes = Math.min(liveBytes + MIN_GARBAGE_BYTES, (limitBytes.getAsLong() - liveBytes) / 2);
        if (lua.usedBytes() - liveBytes > tolerableBytes) {
            pushGlobals();
            for (String name : List.of("KEYS", "ARGV")) {
                lua.pushNil();
                lua.setField(1, name);
            }
            lua.setTop(0);
            lua.collectGarbage();
            liveBytes = lua.usedBytes();
        }
    }

    private void addLibraries(RedisApi api) {
        Stream.of("base", "table", "string", "math").forEach(lua::open);
        lua.pushCopy(Lua.GLOBALS);
        BaseFunctions.register(lua);
        lua.getField(-1, "math");
        new RandomNumbers().register(lua);
        lua.setTop(0);
        Libraries.open(lua);
        api.push(lua);
        lua.setField(Lua.GLOBALS, "redis");
    }

    private void seal() {
        try (Scratch scratch = new Scratch();
                InputStream source = Objects.requireNonNull(Sandbox.class.getResourceAsStream("sandbox.lua"))) {
            boolean compiled = lua.load(scratch.of(source.readAllBytes()), "=" + SOURCE);
            if (!compiled || !lua.call(pushSealingArguments(), 3)) {
                throw new IllegalStateException(lua.toText(-1));
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private int pushSealingArguments() {
        lua.pushFunction("resume", _ -> {
            if (lua.type(1) != LuaType.THREAD) {
                throw lua.argumentError(1, "coroutine expected");
            }
            lua.prepareToResume(1, lua.top() - 1);
            return 0;
        });
        RedisApi.pushBasics(lua);
        lua.register("register_function", registration);
        return 2;
    }

    private void showGlobals(int reference) {
        lua.pushKept(globalsMetatable);
        lua.pushKept(reference);
        lua.setField(-2, "__index");
        lua.pop(1);
    }

    private int notePosition(Lua failing) {
        failedAt = LuaErrors.userFrame(failing);
        LuaErrors.relocate(failing, failedAt);
        return 1;
    }
}
