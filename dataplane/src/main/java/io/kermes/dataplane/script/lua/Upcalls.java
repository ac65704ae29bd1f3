package io.kermes.dataplane.script.lua;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.function.LongConsumer;
import java.util.function.LongToIntFunction;

/** Makes the C function pointers through which an interpreter calls Java. */
final class Upcalls implements AutoCloseable {
    private final Arena arena = Arena.ofShared();

    /** A {@code lua_CFunction}. */
    long function(LongToIntFunction target) {
        return stub(LongToIntFunction.class, "applyAsInt", target, FunctionDescriptor.of(JAVA_INT, JAVA_LONG), 0);
    }

    /** A {@code lua_Hook}, which ignores its second argument. */
    long hook(LongConsumer target) {
        return stub(LongConsumer.class, "accept", target, FunctionDescriptor.ofVoid(JAVA_LONG), 0);
    }

    /** A {@code lua_Alloc}, which ignores its first argument. */
    long allocator(Heap target) {
        return stub(Heap.class, "resize", target, FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG), 1);
    }

    @Override
    public void close() {
        arena.close();
    }

    private <T> long stub(Class<T> type, String method, T target, FunctionDescriptor signature, int ignoredWords) {
        try {
            MethodHandle handle = MethodHandles.lookup()
                    .findVirtual(type, method, signature.toMethodType())
                    .bindTo(target);
            for (int word = 0; word < ignoredWords; word++) {
                handle = MethodHandles.dropArguments(handle, 0, long.class);
                signature = signature.insertArgumentLayouts(0, JAVA_LONG);
            }
            return Linker.nativeLinker().upcallStub(handle, signature, arena).address();
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError(method, failure);
        }
    }
}
