package io.kermes.dataplane.proxy.session;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.proxy.fleet.Fleet;
import io.kermes.dataplane.resp.Arguments;

/** Decides what becomes of each of a client's commands. */
final class Router {
    static final int NO_GROUP = -1;

    /** A longer command would hold others up, and a server that refuses its length closes the connection. */
    private static final int MAX_SHARED_BYTES = 1 << 20;

    private final Session session;
    private final Pipeline pipeline;
    private final Routes routes;
    private final Fleet fleet;
    private final KeyPositions keys = new KeyPositions();
    private final Transaction transaction;
    private final Subscriptions subscriptions;
    private final LocalCommands local;
    private final LoginCommands logins;
    private final Scatter scatter;

    Router(Session session) {
        this.session = session;
        this.pipeline = session.pipeline;
        this.routes = session.site.routes;
        this.fleet = session.site.fleet;
        this.transaction = new Transaction(session);
        this.subscriptions = new Subscriptions(session);
        this.local = new LocalCommands(session);
        this.logins = new LoginCommands(session, local);
        this.scatter = new Scatter(session);
    }

    /** Returns false, having done nothing, if the command must wait until those before it are answered. */
    boolean take(Arguments words) {
        try {
            return route(checked(words), words);
        } catch (CommandError refusal) {
            transaction.spoil();
            pipeline.replyInTurn().error(refusal.text());
            return true;
        }
    }

    /** Ends its transaction and its subscriptions. */
    void reset() {
        transaction.end();
        subscriptions.clear();
    }

    static boolean isTooLongToShare(long bytes) {
        return bytes > MAX_SHARED_BYTES;
    }

    static CommandError crossesGroups(Fleet fleet) {
        return new CommandError("CROSSSLOT Keys in request don't hash to the same " + fleet.groupNoun());
    }

    private Command checked(Arguments words) {
        Command command = routes.table.find(words);
        if (command == null) {
            if (Dispatcher.isHttp(words)) {
                session.drop("it sent an HTTP request, which can hide commands");
            }
            throw routes.table.unknown(words);
        }
        if (!command.accepts(words.count())) {
            throw CommandError.wrongArity(command.name());
        }
        if (session.identity() == null && !command.has(Flag.NO_AUTH)) {
            throw new CommandError("NOAUTH Authentication required.");
        }
        return command;
    }

    private boolean route(Command command, Arguments words) {
        Routes.Route route = routes.of(command);
        subscriptions.admit(command, route);
        if (transaction.takes(command, route)) {
            transaction.queue(command, route, groupOf(command, words));
            return true;
        }
        if (runsAlone(command, route, words) && !pipeline.isEmpty()) {
            return false;
        }
        switch (route) {
            case FORWARD -> forward(groupOf(command, words), Request.Kind.PLAIN);
            case SCRIPT -> forward(groupOf(command, words), Request.Kind.SCRIPT);
            case BLOCKING ->
                forward(groupOf(command, words), blocks(command, words) ? Request.Kind.BLOCKING : Request.Kind.PLAIN);
            case SPLIT -> split(command, words);
            case SPAN -> scatter.span(command);
            case SCAN -> new Scan(session).step(words);
            case TRANSACTION -> transaction.run(command, groupOf(command, words));
            case SUBSCRIPTION -> subscriptions.run(command, words, groupOf(command, words));
            case LOGIN -> logIn(command, words);
            case LOCAL -> local.run(command, words, !subscriptions.isEmpty());
            case REFUSED -> throw Routes.refusalOf(command);
        }
        return true;
    }

    /** These take another link than the commands around them, or change what those mean. */
    private boolean runsAlone(Command command, Routes.Route route, Arguments words) {
        return switch (route) {
            case FORWARD, SCRIPT, SPLIT -> isTooLongToShare(session.inbox.length());
            case BLOCKING -> blocks(command, words) || isTooLongToShare(session.inbox.length());
            case TRANSACTION -> transaction.runsAlone(command);
            case SPAN, SCAN, SUBSCRIPTION, LOGIN -> true;
            case LOCAL, REFUSED -> false;
        };
    }

    /** A stream's name may read BLOCK too, which costs only a link. */
    private static boolean blocks(Command command, Arguments words) {
        return command.group() != Group.STREAM || words.listFrom(1).stream().anyMatch(word -> word.is("block"));
    }

    private int groupOf(Command command, Arguments words) {
        command.locateKeys(words, keys);
        int group = keys.count() == 0 ? NO_GROUP : fleet.groupOf(words.get(keys.position(0)));
        if (!areAllIn(group, words)) {
            throw crossesGroups(fleet);
        }
        return group;
    }

    private boolean areAllIn(int group, Arguments words) {
        for (int key = 1; key < keys.count(); key++) {
            if (fleet.groupOf(words.get(keys.position(key))) != group) {
                return false;
            }
        }
        return true;
    }

    private void forward(int group, Request.Kind kind) {
        Request request = pipeline.forward(group == NO_GROUP ? fleet.homeOf(session.id) : group);
        request.kind = kind;
        boolean isAlone = kind == Request.Kind.BLOCKING || isTooLongToShare(session.inbox.length());
        request.links = isAlone ? session.ownLinks() : null;
        pipeline.submit(request);
        if (isAlone) {
            pipeline.seal();
        }
    }

    private void split(Command command, Arguments words) {
        command.locateKeys(words, keys);
        int group = fleet.groupOf(words.get(1));
        if (areAllIn(group, words)) {
            forward(group, Request.Kind.PLAIN);
        } else {
            scatter.split(command, words);
        }
    }

    private void logIn(Command command, Arguments words) {
        if (command.name().equals("reset")) {
            reset();
        } else if (!subscriptions.isEmpty() || transaction.isWatching()) {
            throw CommandError.of("The proxy cannot change a login that has subscriptions or watched keys");
        }
        logins.run(command, words);
    }
}
