package io.kermes.dataplane.script.lua;

import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One Lua 5.1 interpreter, which starts with no library. Only one thread at a time may use it.
 *
 * <p>Lua raises an error with {@code longjmp}, which must never cross a Java frame. So Java never raises: it installs
 * the C function {@code lua_error} as a debug hook and returns, and Lua calls that itself. Whoever catches the error
 * must take the hook away again, as {@link #call} does. The stock {@code pcall}, {@code xpcall} and {@code load} do not,
 * and so must not be left to code that can reach a {@link JavaFunction}.
 */
public final class Lua extends LuaStack implements AutoCloseable {
    /** For {@link #call}: as many results as there are. */
    public static final int ALL_RESULTS = -1;

    private static final int FIRST_UPVALUE = GLOBALS - 1;
    private static final int ON_RETURN = 1 << 1;
    private static final int ON_COUNT = 1 << 3;
    private static final int INSTRUCTIONS_PER_CHECK = 20_000;
    private static final int BYTECODE_MARK = 0x1b;
    private static final int GC_COLLECT = 2;

    /** Lua makes these where it cannot survive a refusal of memory. A string that exists already takes none. */
    private static final List<String> UNPROTECTED_MESSAGES =
            List.of("error in error handling", "C stack overflow", "cannot resume non-suspended coroutine");

    private final Upcalls upcalls = new Upcalls();
    private final List<Named> functions = new ArrayList<>();
    private final long functionStub = upcalls.function(this::enter);
    private final long hookStub = upcalls.hook(this::onCount);
    private final Frames frames = new Frames();
    private BooleanSupplier mustStop = () -> false;
    private boolean stopping;
    private String runningName = "?";
    private int depth;

    private record Named(String name, JavaFunction function) {}

    public Lua(LongSupplier limitBytes) {
        super(new Heap(limitBytes));
        state = Api.NEW_STATE.call(upcalls.allocator(heap), 0);
        resetHook();
        for (String message : UNPROTECTED_MESSAGES) {
            pushString(message);
            keep();
        }
    }

    public long usedBytes() {
        return heap.usedBytes();
    }

    /** Opens one of Lua's own libraries, such as {@code base} or {@code string}. */
    public void open(String library) {
        Api.PUSH_CLOSURE.call(state, Api.addressOf("luaopen_" + library), 0);
        if (!call(0, 0)) {
            throw new LuaError(toText(-1));
        }
    }

    /** The function lives as long as the interpreter. Its name is for error messages. */
    public void pushFunction(String name, JavaFunction function) {
        functions.add(new Named(name, function));
        Api.PUSH_POINTER.call(state, functions.size() - 1L);
        Api.PUSH_CLOSURE.call(state, functionStub, 1);
    }

    /** Adds a function to the table on top of the stack. */
    public void register(String name, JavaFunction function) {
        pushFunction(name, function);
        setField(-2, name);
    }

    /** Pushes the source as a function; or pushes a message, and returns false. Bytecode is refused. */
    public boolean load(Slice source, String chunkName) {
        if (source.length() > 0 && source.byteAt(0) == BYTECODE_MARK) {
            pushString("attempt to load a binary chunk");
            return false;
        }
        heap.setMayRefuse(true);
        int status = (int) Api.LOAD.call(state, source.address(), source.length(), stage(chunkName));
        heap.setMayRefuse(false);
        return status == 0;
    }

    /** Replaces a function and the arguments above it with its results; or with its error, and returns false. */
    public boolean call(int arguments, int results) {
        return call(arguments, results, 0);
    }

    /** The function at the index {@code handler} sees an error where it is raised. It must neither fail nor loop. */
    public boolean call(int arguments, int results, int handler) {
        depth++;
        heap.setMayRefuse(true);
        int status = (int) Api.PROTECTED_CALL.call(state, arguments, results, handler);
        heap.setMayRefuse(false);
        boolean wasStopping = stopping;
        stopping &= --depth > 0;
        if (status != 0 || wasStopping) {
            resetHook();
        }
        return status == 0;
    }

    /** Running code asks this now and then. Once it says yes, each instruction fails until the outermost call ends. */
    public void stopWhen(BooleanSupplier condition) {
        mustStop = condition;
    }

    /**
     * Must precede each resumption of the coroutine at the index. Lua would grow its stack unprotected, and end the
     * process if the cap refused. And each coroutine counts its instructions from zero, so many short ones would never
     * be asked to stop.
     */
    public void prepareToResume(int coroutine, int arguments) {
        checkForStop();
        heap.requireRoom(0);
        Api.CHECK_STACK.call(Api.TO_THREAD.call(state, coroutine), arguments);
    }

    /** Asks now, without waiting for more instructions to run. */
    public void checkForStop() {
        stopping = stopping || mustStop.getAsBoolean();
        if (stopping) {
            resetHook();
        }
    }

    public void collectGarbage() {
        Api.COLLECT.call(state, GC_COLLECT, 0);
    }

    /** Level 0 is the running function, and 1 its caller. Null past the outermost. */
    public @Nullable Frame frame(int level) {
        return frames.at(state, level);
    }

    public double checkNumber(int argument) {
        if (!isNumber(argument)) {
            throw typeError(argument, LuaType.NUMBER);
        }
        return toNumber(argument);
    }

    public Slice checkString(int argument) {
        if (!isString(argument)) {
            throw typeError(argument, LuaType.STRING);
        }
        return toSlice(argument);
    }

    /** {@code bad argument #1 to 'name' (problem)}. */
    public LuaError argumentError(int argument, String problem) {
        return new LuaError("bad argument #" + argument + " to '" + runningName + "' (" + problem + ")");
    }

    @Override
    public void close() {
        Api.CLOSE.call(state, 0);
        upcalls.close();
        frames.close();
        closeBuffers();
    }

    private LuaError typeError(int argument, LuaType expected) {
        return argumentError(
                argument, expected.label() + " expected, got " + type(argument).label());
    }

    private int enter(long coroutine) {
        long outerState = state;
        String outerName = runningName;
        state = coroutine;
        heap.setMayRefuse(false);
        try {
            Named named = functions.get((int) identity(FIRST_UPVALUE));
            runningName = named.name();
            return named.function().call(this);
        } catch (LuaError error) {
            return raiseOnReturn(error.text());
        } catch (RuntimeException bug) {
            Log.warning("Internal error in the Lua function " + runningName, bug);
            return raiseOnReturn("internal error");
        } finally {
            heap.setMayRefuse(true);
            runningName = outerName;
            state = outerState;
        }
    }

    private int raiseOnReturn(@Nullable String text) {
        if (text != null) {
            Frame caller = frame(1);
            setTop(0);
            pushString(caller == null ? text : caller.prefix() + text);
        }
        Api.SET_HOOK.call(state, Api.RAISE, ON_RETURN, 0);
        return 1;
    }

    private void onCount(long coroutine) {
        long outerState = state;
        state = coroutine;
        heap.setMayRefuse(false);
        checkForStop();
        heap.setMayRefuse(true);
        state = outerState;
    }

    private void resetHook() {
        Api.SET_HOOK.call(state, stopping ? Api.RAISE : hookStub, ON_COUNT, stopping ? 1 : INSTRUCTIONS_PER_CHECK);
    }
}
