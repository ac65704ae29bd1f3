package io.kermes.dataplane.cli;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Handles a signal in place of the JVM, whose shutdown hooks cannot decide to carry on. The JDK's only way to do so is
 * a class that the compiler warns of, hence the reflection.
 */
final class Signals {
    private Signals() {}

    static void handle(String name, Runnable handler) {
        try {
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo(handler);
            signal.getMethod("handle", signal, handlerType)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance(name),
                            MethodHandleProxies.asInterfaceInstance(
                                    handlerType, MethodHandles.dropArguments(run, 0, signal)));
        } catch (ReflectiveOperationException missing) {
            throw new LinkageError("This JVM cannot handle SIG" + name, missing);
        }
    }
}
