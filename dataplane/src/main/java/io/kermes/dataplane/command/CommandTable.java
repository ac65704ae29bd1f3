package io.kermes.dataplane.command;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.resp.Arguments;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every command that this server has. */
public final class CommandTable {
    private static final MethodType HANDLER_TYPE = MethodType.methodType(void.class, Call.class);

    private final NameTable commands = new NameTable();
    /** The same commands as clients know them, after {@code rename-command}. */
    private final NameTable offered = new NameTable();

    /** Kept between changes, as the statistics walk it every second. */
    private @Nullable List<Command> flattened;

    /** Adds the {@link Spec} methods of a {@link Family}. A container with a handler comes before its subcommands. */
    public void register(Object family) {
        Group group = family.getClass().getAnnotation(Family.class).value();
        register(family, (spec, handler) -> new Command(spec, group, handler));
    }

    private void register(Object family, BiFunction<Spec, Handler, Command> row) {
        Stream.of(family.getClass().getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Spec.class))
                .map(method -> row.apply(method.getAnnotation(Spec.class), bind(family, method)))
                .sorted(Comparator.comparing(Command::name))
                .forEach(this::add);
    }

    /** Takes every other command away, as if it had never been registered. */
    public void keepOnly(Set<String> names) {
        all().stream().map(Command::name).filter(name -> !names.contains(name)).forEach(name -> {
            commands.remove(name);
            offered.remove(name);
        });
        flattened = null;
    }

    /** Without subcommands, in order of name. */
    public List<Command> all() {
        return commands.all();
    }

    /** As {@link #all}, but for those that {@code rename-command} took away. */
    public List<Command> offered() {
        return offered.all();
    }

    /** Each command followed by its subcommands. */
    public List<Command> allWithSubcommands() {
        if (flattened == null) {
            flattened = all().stream()
                    .flatMap(command -> Stream.concat(Stream.of(command), command.subcommands().stream()))
                    .toList();
        }
        return flattened;
    }

    /** By a name such as {@code GET} or {@code client|list}. */
    public @Nullable Command named(String name) {
        String[] parts = name.toLowerCase(Locale.ROOT).split("\\|", 2);
        Command command = commands.get(parts[0]);
        return command == null || parts.length == 1 ? command : command.subcommands.get(parts[1]);
    }

    /** One of the server's own commands, whatever users call it. */
    public Command require(String name) {
        return Objects.requireNonNull(named(name));
    }

    /** The command that a request of at least one word names. */
    public @Nullable Command find(Arguments words) {
        return find(offered, words);
    }

    /** As {@link #find(Arguments)}, for a request from the change stream, which knows nothing of renaming. */
    public @Nullable Command findOriginal(Arguments words) {
        return find(commands, words);
    }

    /** A trusted client replays a change stream. */
    public @Nullable Command findFor(Client client, Arguments words) {
        return find(client.isTrusted() ? commands : offered, words);
    }

    /** To an empty name, it takes the command away. Both are in lower case. Returns whether there is such a command. */
    boolean rename(String from, String to) {
        if (!to.equals(from) && offered.get(to) != null) {
            throw new ConfigException("cannot use the name of another command");
        }
        Command command = offered.remove(from);
        if (command != null && !to.isEmpty()) {
            offered.put(to, command);
        }
        return command != null;
    }

    private static @Nullable Command find(NameTable names, Arguments words) {
        Command command = names.find(words.get(0));
        return command == null || command.subcommands.isEmpty() || words.count() == 1
                ? command
                : command.subcommands.find(words.get(1));
    }

    /** Why {@link #find} found nothing. */
    public CommandError unknown(Arguments words) {
        Command container = offered.find(words.get(0));
        return container == null
                ? CommandError.unknownCommand(words)
                : CommandError.unknownSubcommand(container.name(), words.get(1));
    }

    private void add(Command command) {
        flattened = null;
        String[] parts = command.name().split("\\|", 2);
        if (parts.length == 1) {
            addTopLevel(command);
            return;
        }
        Command container = commands.get(parts[0]);
        if (container == null) {
            container = new Command(parts[0], command);
            addTopLevel(container);
        }
        boolean isFirst = container.subcommands.isEmpty();
        container.subcommands.put(parts[1], command);
        if (isFirst) {
            addHelp(container);
        }
    }

    private void addTopLevel(Command command) {
        commands.put(command.name(), command);
        offered.put(command.name(), command);
    }

    private void addHelp(Command container) {
        register(new Help(container), (spec, handler) -> new Command(container, spec, handler));
    }

    /** Makes what the method reference {@code family::method} would, so that no call is reflective. */
    private static Handler bind(Object family, Method method) {
        try {
            MethodHandles.Lookup lookup = MethodHandles.privateLookupIn(family.getClass(), MethodHandles.lookup());
            MethodType factory = MethodType.methodType(Handler.class, family.getClass());
            return (Handler) LambdaMetafactory.metafactory(
                            lookup, "run", factory, HANDLER_TYPE, lookup.unreflect(method), HANDLER_TYPE)
                    .getTarget()
                    .invoke(family);
        } catch (Throwable failure) {
            throw new IllegalArgumentException(method + " cannot be a command", failure);
        }
    }
}
