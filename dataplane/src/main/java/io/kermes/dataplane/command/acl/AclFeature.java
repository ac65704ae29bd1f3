package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigRewrite;
import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.config.PasswordFile;
import io.kermes.dataplane.log.Log;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Adds users to a server. It takes two steps, because its gate comes first and its rules name every other command. */
public final class AclFeature {
    private final Config config;
    private final RuleContext context;
    private final @Nullable Path file;
    private final Users users;
    private final Logins logins;

    private AclFeature(Services services, Path folder, Function<Call, String> clientInfo) {
        config = services.config();
        PasswordFile.read(config, AccessSettings.PASSWORD_FILE, AccessSettings.PASSWORD);
        context = new RuleContext(services.table(), config);
        file = config.get(AccessSettings.FILE).isEmpty()
                ? null
                : folder.resolve(ByteText.toPath(config.get(AccessSettings.FILE)));
        users = new Users(context);
        config.watch(AccessSettings.PASSWORD, _ -> users.applyRequiredPassword());
        DenialLog log = new DenialLog(config, clientInfo);
        log.addCountsTo(services.info());
        logins = new Logins(users, services.clients(), log);
        Revocations revocations = new Revocations(users, logins);
        services.dispatcher().addGate(new AclGate(log));
        services.register(
                new UserCommands(users, revocations),
                new QueryCommands(users, log, services.table()),
                new FileCommands(file, context, users, revocations, services.scheduler()));
    }

    /** A relative {@code aclfile} is taken to be in {@code folder}. {@code clientInfo} describes a refused caller. */
    public static AclFeature install(Services services, Path folder, Function<Call, String> clientInfo) {
        return new AclFeature(services, folder, clientInfo);
    }

    public Logins logins() {
        return logins;
    }

    /** Call it once every command is registered. It blocks. */
    public void loadUsers() {
        List<Directive> lines = config.get(AccessSettings.USERS);
        if (file != null && !lines.isEmpty()) {
            throw new ConfigException(
                    lines.getFirst().place() + ": users are given both here and by aclfile: keep one");
        }
        Map<String, Profile> profiles =
                file == null ? UserLines.fromConfig(lines, context) : UserLines.fromFile(file, context);
        if (profiles.containsKey(Users.DEFAULT)
                && !config.get(AccessSettings.PASSWORD).isEmpty()) {
            Log.warning("The line for the user 'default' decides its passwords, and requirepass does not");
        }
        users.replaceAll(profiles);
        if (file == null) {
            config.rewriteWith(AccessSettings.USERS, this::userLines);
        }
    }

    /** A line for an unchanged default user would take its password away from {@code requirepass}. */
    private ConfigRewrite.Lines userLines() {
        Map<String, Profile> profiles = users.profiles();
        Profile implied = users.defaultProfile();
        return included -> UserLines.forConfig(profiles, implied, UserLines.fromConfig(included, context));
    }
}
