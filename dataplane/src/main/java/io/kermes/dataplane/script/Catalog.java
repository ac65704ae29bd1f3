package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The loaded libraries. A load that fails changes nothing. */
final class Catalog implements FunctionLibraries {
    private static final int MAX_FUNCTIONS = 10_000;
    private static final String TOO_MANY_FUNCTIONS = "A server can hold at most " + MAX_FUNCTIONS + " functions";
    private static final long LOAD_LIMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

    private final Supplier<Sandbox> sandboxes;
    private final Clock clock;
    private final Map<String, Library> byName = new TreeMap<>();
    private final Map<String, Script> functions = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private @Nullable Sandbox sandbox;

    Catalog(Supplier<Sandbox> sandboxes, Clock clock) {
        this.sandboxes = sandboxes;
        this.clock = clock;
    }

    Collection<Library> all() {
        return byName.values();
    }

    int functionCount() {
        return functions.size();
    }

    long usedBytes() {
        return sandbox == null ? 0 : sandbox.lua().usedBytes();
    }

    @Nullable
    Script find(Slice name) {
        return name.length() > Library.MAX_NAME_BYTES ? null : functions.get(name.toString());
    }

    /** Returns the library's name. */
    String load(Slice source, boolean replace) {
        if (source.length() > MAX_SOURCE_BYTES) {
            throw CommandError.of("A library can be at most " + MAX_SOURCE_BYTES + " bytes long");
        }
        if (!Shebang.begins(source)) {
            throw CommandError.of("Missing library metadata");
        }
        Shebang shebang = Shebang.parse(source, "Invalid library metadata");
        String name = acceptedName(shebang, replace);
        if (sandbox == null) {
            sandbox = sandboxes.get();
        }
        try {
            install(build(new Library(name, sandbox, source), sandbox, shebang.code()));
            return name;
        } catch (LuaError outOfMemory) {
            throw CommandError.of("Error registering functions: " + outOfMemory.getMessage());
        } finally {
            sandbox.tidy();
        }
    }

    void delete(Slice name) {
        Library library = name.length() > Library.MAX_NAME_BYTES ? null : byName.get(name.toString());
        if (library == null) {
            throw CommandError.of("Library not found");
        }
        remove(library);
    }

    @Override
    public List<String> sources() {
        return all().stream().map(Library::source).toList();
    }

    @Override
    public void load(String source) {
        try (Scratch scratch = new Scratch()) {
            load(scratch.of(source), false);
        }
    }

    @Override
    public void restore(Policy policy, Runnable loads) {
        List<Library> earlier = detachAll();
        try {
            loads.run();
            if (policy != Policy.FLUSH) {
                earlier.forEach(library -> readmit(library, policy));
            }
        } catch (CommandError failure) {
            detachAll().stream()
                    .filter(Predicate.not(Set.copyOf(earlier)::contains))
                    .forEach(Library::release);
            earlier.forEach(this::install);
            throw failure;
        }
        earlier.stream()
                .filter(library -> !library.equals(byName.get(library.name())))
                .forEach(Library::release);
    }

    @Override
    public void clear() {
        detachAll();
        if (sandbox != null) {
            sandbox.lua().close();
            sandbox = null;
        }
    }

    /** The libraries stay alive in Lua. */
    private List<Library> detachAll() {
        List<Library> detached = List.copyOf(all());
        byName.clear();
        functions.clear();
        return detached;
    }

    private void readmit(Library library, Policy policy) {
        if (!byName.containsKey(library.name())) {
            requireNewNames(library);
            if (functions.size() + library.members().size() > MAX_FUNCTIONS) {
                throw CommandError.of(TOO_MANY_FUNCTIONS);
            }
            install(library);
        } else if (policy == Policy.APPEND) {
            throw CommandError.of("Library " + library.name() + " already exists");
        }
    }

    private String acceptedName(Shebang shebang, boolean replace) {
        String name = shebang.libraryName();
        Library.faultIn(name).ifPresent(fault -> {
            throw CommandError.of(fault);
        });
        if (!shebang.engine().equalsIgnoreCase("lua")) {
            throw CommandError.of("Engine '" + shebang.engine() + "' not found");
        }
        if (!replace && byName.containsKey(name)) {
            throw CommandError.of("Library '" + name + "' already exists");
        }
        return name;
    }

    private Library build(Library library, Sandbox host, Slice code) {
        try {
            register(library, host, code);
            requireNewNames(library);
            return library;
        } catch (CommandError failure) {
            library.release();
            throw failure;
        }
    }

    private void register(Library library, Sandbox host, Slice code) {
        Lua lua = host.lua();
        if (!lua.load(code, "@user_function")) {
            throw CommandError.of("Error compiling function: " + lua.toText(-1));
        }
        int room = MAX_FUNCTIONS - functions.size() + replacedNames(library).size();
        Consumer<Registration.Declaration> receiver = declared -> {
            if (library.members().size() == room) {
                throw LuaErrors.raise(lua, TOO_MANY_FUNCTIONS);
            }
            library.add(declared);
        };
        long startNanos = clock.monotonicNanos();
        BooleanSupplier isOverdue = () -> clock.monotonicNanos() - startNanos > LOAD_LIMIT_NANOS;
        if (!host.callLibrary(receiver, isOverdue)) {
            throw CommandError.of("Error registering functions: "
                    + (isOverdue.getAsBoolean() ? "ERR FUNCTION LOAD timeout" : LuaErrors.replyText(lua)));
        }
        if (library.members().isEmpty()) {
            throw CommandError.of("No functions registered");
        }
    }

    private void requireNewNames(Library library) {
        for (String name : library.functionNames()) {
            if (functions.containsKey(name) && !replacedNames(library).contains(name)) {
                throw CommandError.of("Function " + name + " already exists");
            }
        }
    }

    private Set<String> replacedNames(Library library) {
        Library old = byName.get(library.name());
        return old == null ? Set.of() : old.functionNames();
    }

    private void install(Library library) {
        Optional.ofNullable(byName.get(library.name())).ifPresent(this::remove);
        byName.put(library.name(), library);
        library.members().forEach(member -> functions.put(member.script().name(), member.script()));
    }

    private void remove(Library library) {
        byName.remove(library.name());
        library.functionNames().forEach(functions::remove);
        library.release();
    }
}
