package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row of the {@link CommandTable}. A container, such as CLIENT, has subcommands and may have no handler. */
public final class Command {
    private final String name;
    private final Group group;
    private final int arity;
    private final Docs docs;
    private final int flags;
    private final Set<Category> categories;
    private final KeySpec[] keySpecs;
    private final int member;
    private Handler handler;
    private final CommandStats stats = new CommandStats();
    final NameTable subcommands = new NameTable();
    private @Nullable BiPredicate<Call, Flag> impliedFlags;
    private @Nullable BiConsumer<Arguments, KeyPositions> keyLocator;

    /** What the command reference says. */
    public record Docs(String since, String syntax, String summary) {}

    Command(Spec spec, Group group, Handler handler) {
        this(spec.name(), spec, group, categoriesOf(spec, group), handler);
    }

    /** A subcommand that every container has, such as HELP. It is in the container's categories too. */
    Command(Command container, Spec spec, Handler handler) {
        this(container.name + "|" + spec.name(), spec, container.group, categoriesOf(spec, container.group), handler);
        categories.addAll(container.categories);
    }

    private Command(String name, Spec spec, Group group, Set<Category> categories, Handler handler) {
        this.name = name;
        this.group = group;
        this.arity = spec.arity();
        this.docs = new Docs(spec.since(), spec.syntax(), spec.summary());
        this.flags = Stream.of(spec.flags()).mapToInt(Command::bit).reduce(0, (all, one) -> all | one);
        this.categories = categories;
        this.keySpecs = Stream.of(spec.keys()).map(KeySpec::of).toArray(KeySpec[]::new);
        this.member = spec.member();
        this.handler = handler;
    }

    /** A container that does nothing by itself. */
    Command(String name, Command firstSubcommand) {
        this.name = name;
        this.group = firstSubcommand.group;
        this.arity = -2;
        String summary = "Holds the " + name.toUpperCase(Locale.ROOT) + " subcommands.";
        this.docs = new Docs(firstSubcommand.docs.since(), "", summary);
        this.flags = 0;
        this.categories = Set.of(Category.SLOW);
        this.keySpecs = new KeySpec[0];
        this.member = 0;
        this.handler = _ -> {
            throw CommandError.wrongArity(name);
        };
    }

    /** In lower case; a subcommand is {@code client|list}. */
    public String name() {
        return name;
    }

    /** The first word of a request for it, before any renaming. */
    String firstWord() {
        int bar = name.indexOf('|');
        return bar < 0 ? name : name.substring(0, bar);
    }

    public Group group() {
        return group;
    }

    public int arity() {
        return arity;
    }

    public Docs docs() {
        return docs;
    }

    public boolean has(Flag flag) {
        return (flags & bit(flag)) != 0;
    }

    /** For a command that runs a script, whose flags depend on which. See {@link Call#has}. */
    public void implyFlags(BiPredicate<Call, Flag> test) {
        impliedFlags = test;
    }

    boolean implies(Call call, Flag flag) {
        return impliedFlags != null && impliedFlags.test(call, flag);
    }

    /** Whether it can be stopped at any point with no harm. A script cannot, even one that only reads. */
    boolean onlyReads() {
        return has(Flag.READONLY) && group != Group.SCRIPTING;
    }

    public Set<Category> categories() {
        return Collections.unmodifiableSet(categories);
    }

    public boolean isIn(Category category) {
        return categories.contains(category);
    }

    public List<KeySpec> keySpecs() {
        return List.of(keySpecs);
    }

    public List<Command> subcommands() {
        return subcommands.all();
    }

    public CommandStats stats() {
        return stats;
    }

    public boolean accepts(int wordCount) {
        return arity < 0 ? wordCount >= -arity : wordCount == arity;
    }

    /** For a command whose {@link Keys} only come near to where its keys are. */
    public void locateKeysWith(BiConsumer<Arguments, KeyPositions> locator) {
        keyLocator = locator;
    }

    public void locateKeys(Arguments words, KeyPositions found) {
        found.clear();
        if (keyLocator != null) {
            keyLocator.accept(words, found);
            return;
        }
        for (KeySpec spec : keySpecs) {
            spec.locate(words, found);
        }
    }

    /** See {@link Spec#member}. Null too if the request has the wrong number of words. */
    public @Nullable Slice memberIn(Arguments words) {
        return member == 0 || !accepts(words.count()) ? null : words.get(member < 0 ? words.count() + member : member);
    }

    public Handler handler() {
        return handler;
    }

    private static int bit(Flag flag) {
        return 1 << flag.ordinal();
    }

    private static Set<Category> categoriesOf(Spec spec, Group group) {
        Set<Category> categories = EnumSet.of(Category.SLOW);
        Collections.addAll(categories, spec.categories());
        Optional.ofNullable(group.category()).ifPresent(categories::add);
        for (Flag flag : spec.flags()) {
            switch (flag) {
                case WRITE -> categories.add(Category.WRITE);
                case READONLY -> {
                    // A script reads only by calling commands, which have their own categories.
                    if (group != Group.SCRIPTING) {
                        categories.add(Category.READ);
                    }
                }
                case ADMIN -> Collections.addAll(categories, Category.ADMIN, Category.DANGEROUS);
                case PUBSUB -> categories.add(Category.PUBSUB);
                case BLOCKING -> categories.add(Category.BLOCKING);
                case FAST -> {
                    categories.add(Category.FAST);
                    categories.remove(Category.SLOW);
                }
                default -> {}
            }
        }
        return categories;
    }

    /** Lets another feature act after each run that did not fail. */
    public void followWith(Handler next) {
        Handler first = handler;
        handler = call -> {
            first.run(call);
            next.run(call);
        };
    }
}
