package io.kermes.dataplane.server.process;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.util.stream.Stream;

/** The system calls that Java has no word for. Each runs once or twice in a life, so none is kept linked. */
final class Libc {
    private static final int STANDARD_STREAMS = 3;
    private static final int O_RDWR = 2;
    // These are Linux's numbers. Only its service managers need them.
    private static final short AF_UNIX = 1;
    private static final int SOCK_DGRAM = 2;
    private static final int MSG_DONTWAIT = 0x40;
    private static final int SIGSTOP = 19;

    private Libc() {}

    /** Leaves the terminal and its signals behind. */
    static void startSession() {
        call("setsid");
    }

    static void silenceStandardStreams() {
        try (Arena arena = Arena.ofConfined()) {
            int nothing = call("open", arena.allocateFrom("/dev/null"), O_RDWR);
            for (int stream = 0; stream < STANDARD_STREAMS; stream++) {
                call("dup2", nothing, stream);
            }
            call("close", nothing);
        }
    }

    static void stopSelf() {
        call("raise", SIGSTOP);
    }

    /** To a Unix socket, whose name starts with {@code @} if it is abstract. Returns whether it was sent. */
    static boolean sendDatagram(String socketName, String text) {
        byte[] name = socketName.replaceFirst("^@", "\0").getBytes(UTF_8);
        int socket = call("socket", (int) AF_UNIX, SOCK_DGRAM, 0);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment address = arena.allocate(Short.BYTES + (long) name.length, Short.BYTES);
            address.set(JAVA_SHORT, 0, AF_UNIX);
            address.asSlice(Short.BYTES).copyFrom(MemorySegment.ofArray(name));
            MemorySegment message = arena.allocateFrom(JAVA_BYTE, text.getBytes(UTF_8));
            return call("sendto", socket, message, message.byteSize(), MSG_DONTWAIT, address, (int) address.byteSize())
                    >= 0;
        } finally {
            call("close", socket);
        }
    }

    private static int call(String function, Object... arguments) {
        MemoryLayout[] layouts = Stream.of(arguments)
                .map(argument -> switch (argument) {
                    case Integer _ -> JAVA_INT;
                    case Long _ -> JAVA_LONG;
                    default -> ADDRESS;
                })
                .toArray(MemoryLayout[]::new);
        Linker linker = Linker.nativeLinker();
        try {
            return (int) linker.downcallHandle(
                            linker.defaultLookup().findOrThrow(function), FunctionDescriptor.of(JAVA_INT, layouts))
                    .invokeWithArguments(arguments);
        } catch (Throwable failure) {
            throw new IllegalStateException("Can't call " + function, failure);
        }
    }
}
