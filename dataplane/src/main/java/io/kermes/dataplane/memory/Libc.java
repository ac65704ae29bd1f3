package io.kermes.dataplane.memory;

import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.invoke.MethodHandle;

/** The C library's memory calls. Pointers pass as {@code long}, which every 64-bit ABI allows. */
final class Libc {
    private static final boolean LINUX = System.getProperty("os.name").equals("Linux");

    private static final int PROT_NONE = 0;
    private static final int PROT_READ_WRITE = 3;
    private static final int MAP_PRIVATE_ANONYMOUS_NORESERVE = LINUX ? 0x4022 : 0x1042;
    private static final long MAP_FAILED = -1;
    private static final int MADV_DONTNEED = 4;
    private static final int MADV_HUGEPAGE = 14;
    private static final int MADV_NOHUGEPAGE = 15;
    private static final int MADV_POPULATE_WRITE = 23;

    private static final MethodHandle MMAP = link(
            "mmap", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG));
    private static final MethodHandle MUNMAP = link("munmap", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG));
    private static final MethodHandle MPROTECT =
            link("mprotect", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT));
    private static final MethodHandle MADVISE =
            link("madvise", FunctionDescriptor.of(JAVA_INT, JAVA_LONG, JAVA_LONG, JAVA_INT));
    private static final MethodHandle REALLOC = link("realloc", FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG));
    private static final MethodHandle FREE = link("free", FunctionDescriptor.ofVoid(JAVA_LONG));

    private static final MethodHandle MEMMOVE =
            link("memmove", FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private Libc() {}

    /** Address space that costs nothing, and cannot be touched until it is committed. */
    static long reserve(long bytes) {
        try {
            long address = (long) MMAP.invokeExact(0L, bytes, PROT_NONE, MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0L);
            require(address != MAP_FAILED, "reserve", bytes);
            return address;
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    static void commit(long address, long bytes) {
        try {
            require((int) MPROTECT.invokeExact(address, bytes, PROT_READ_WRITE) == 0, "commit", bytes);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    static void unmap(long address, long bytes) {
        try {
            MUNMAP.invokeExact(address, bytes);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    /** Gives the pages back to the system. The range stays usable, and its content is lost. */
    static void release(long address, long bytes) {
        advise(address, bytes, MADV_DONTNEED);
    }

    static void adviseHugePages(long address, long bytes, boolean wanted) {
        if (LINUX) {
            advise(address, bytes, wanted ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
        }
    }

    /** Makes pages resident, and leaves their content alone. A kernel before 5.14 ignores it. */
    static void populate(long address, long bytes) {
        if (LINUX) {
            advise(address, bytes, MADV_POPULATE_WRITE);
        }
    }

    static long realloc(long address, long bytes) {
        try {
            long moved = (long) REALLOC.invokeExact(address, bytes);
            require(moved != 0, "allocate", bytes);
            return moved;
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    static void copy(long from, long to, long bytes) {
        try {
            MEMMOVE.invokeExact(to, from, bytes);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    static void free(long address) {
        try {
            FREE.invokeExact(address);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    private static void advise(long address, long bytes, int advice) {
        try {
            // Advice that the kernel declines costs speed or space, never correctness.
            int _ = (int) MADVISE.invokeExact(address, bytes, advice);
        } catch (Throwable failure) {
            throw unchecked(failure);
        }
    }

    private static void require(boolean succeeded, String verb, long bytes) {
        if (!succeeded) {
            throw new OutOfMemoryError("The system refused to " + verb + " " + bytes + " bytes");
        }
    }

    private static Error unchecked(Throwable failure) {
        return failure instanceof Error error ? error : new AssertionError(failure);
    }

    private static MethodHandle link(String name, FunctionDescriptor signature) {
        Linker linker = Linker.nativeLinker();
        return linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
    }
}
