package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.admin.InfoFields;
import io.kermes.dataplane.command.admin.InfoSection;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.command.memory.MemoryLimit;
import io.kermes.dataplane.config.Config;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Adds Lua to a server. Nothing of Lua is loaded until the first script arrives. */
public final class ScriptFeature {
    private ScriptFeature() {}

    /** {@code serveOthers} gives the other clients a turn in the middle of a request. */
    public static FunctionLibraries install(Services services, MemoryLimit memory, Runnable serveOthers) {
        LongSupplier limitBytes = new MemoryCap(services.config());
        Supervisor supervisor = new Supervisor(services, serveOthers);
        RedisApi api =
                new RedisApi(supervisor, new CommandBridge(services.dispatcher(), supervisor, memory, limitBytes));
        Supplier<Sandbox> sandboxes = () -> Sandbox.open(api, supervisor::mustStop, limitBytes);
        ScriptRunner runner = new ScriptRunner(supervisor, services.dispatcher().errors(), limitBytes);
        ScriptCache cache = new ScriptCache(sandboxes, limitBytes);
        Catalog libraries = new Catalog(sandboxes, services.clock());

        EvalCommands eval = new EvalCommands(cache, runner);
        FcallCommands fcall = new FcallCommands(libraries, runner);
        services.register(
                eval, fcall, new ScriptCommands(cache, supervisor), new FunctionCommands(libraries, supervisor));
        Map<String, Function<Call, Traits>> traits =
                Map.of("eval", eval::traitsOfSource, "evalsha", eval::traitsOfDigest, "fcall", fcall::traits);
        traits.forEach(
                (name, traitsOf) -> Objects.requireNonNull(services.table().named(name))
                        .implyFlags((call, flag) -> traitsOf.apply(call).implies(flag)));
        services.info().add(InfoSection.MEMORY, fields -> report(fields, cache, libraries));
        return libraries;
    }

    private static void report(InfoFields fields, ScriptCache cache, Catalog libraries) {
        fields.putBytes("used_memory_lua", cache.usedBytes())
                .put("used_memory_vm_eval", cache.usedBytes())
                .put("used_memory_vm_functions", libraries.usedBytes())
                .putBytes("used_memory_vm_total", cache.usedBytes() + libraries.usedBytes())
                .put("number_of_cached_scripts", cache.count())
                .put("number_of_functions", libraries.functionCount())
                .put("number_of_libraries", libraries.all().size());
    }

    /** The setting, at hand for each of Lua's allocations. */
    private static final class MemoryCap implements LongSupplier {
        private long limitBytes;

        MemoryCap(Config config) {
            config.watch(ScriptSettings.MEMORY_LIMIT_BYTES, bytes -> limitBytes = bytes);
        }

        @Override
        public long getAsLong() {
            return limitBytes;
        }
    }
}
