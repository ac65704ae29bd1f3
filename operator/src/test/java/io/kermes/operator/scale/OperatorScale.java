package io.kermes.operator.scale;

import io.fabric8.kubernetes.client.Config;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientBuilder;
import io.kermes.operator.manifest.Labels;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Prints the operator's table in docs/scale.md. scripts/bench-operator prepares a Kubernetes for it, and runs it there. */
final class OperatorScale {
    private static final Duration LIMIT = Duration.ofMinutes(20);
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration QUIET = Duration.ofMinutes(1);
    /** Long enough for the operator to have found every frozen pod. */
    private static final Duration FROZEN = Duration.ofSeconds(15);

    private static final int TRIALS = 5;

    private final KubernetesClient kubernetes;
    private final Process operator;
    private final StandIns standIns = new StandIns();
    private final StandInKubelet kubelet;
    private final Fleet fleet;

    private OperatorScale(KubernetesClient kubernetes, Process operator, int resources) {
        this.kubernetes = kubernetes;
        this.operator = operator;
        this.kubelet = new StandInKubelet(kubernetes, standIns);
        this.fleet = new Fleet(kubernetes, resources);
    }

    /** Takes the number of resources, a kubeconfig, the operator's log, and the operator's command. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Config config = Config.fromKubeconfig(new File(args[1]));
        config.setNamespace("default");
        config.setRequestTimeout((int) LIMIT.toMillis());
        Process operator = new ProcessBuilder(List.of(args).subList(3, args.length))
                .redirectErrorStream(true)
                .redirectOutput(new File(args[2]))
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(operator::destroyForcibly));
        // The client's threads would keep this process alive.
        Thread.setDefaultUncaughtExceptionHandler((_, failure) -> {
            failure.printStackTrace();
            System.exit(1);
        });
        new OperatorScale(new KubernetesClientBuilder().withConfig(config).build(), operator, Integer.parseInt(args[0]))
                .run();
        System.exit(0);
    }

    private void run() throws IOException, InterruptedException {
        standIns.listen(StandInServer.PORT);
        standIns.listen(StandInSentinel.PORT);
        kubelet.run();
        secondsUntil(() ->
                !kubernetes.leases().inNamespace("kermes").list().getItems().isEmpty());
        System.out.println("| What | Measured |\n|---|---|");
        form();
        rest();
        trials(
                "A live setting of one cluster, until its status has it",
                index -> fleet.configure(fleet.clusters().get(index)));
        trials("A failover by sentinels, until the new primary has its label", this::failOver);
        freezeHalf();
        trials("The same, while a pod is frozen in half of the resources", this::failOver);
        Usage end = usage();
        row("Resident memory at its peak; threads at the end", "%d MiB; %d", end.peakMiB(), end.threads());
    }

    private void form() throws IOException, InterruptedException {
        Usage start = usage();
        fleet.create();
        secondsUntil(fleet::isSettled);
        Usage end = usage();
        row("From the first resource until all are Ready and settled", "%.0f s", end.secondsSince(start));
        row("API requests until then", "%,d", end.requests() - start.requests());
        row("CPU time until then", "%d s", end.cpu().minus(start.cpu()).toSeconds());
    }

    private void rest() throws IOException, InterruptedException {
        Usage start = usage();
        Thread.sleep(QUIET);
        Usage end = usage();
        double minutes = end.secondsSince(start) / 60;
        row("Quiet: API requests a minute", "%,.0f", (end.requests() - start.requests()) / minutes);
        row("Quiet: connections to pods a minute", "%,.0f", (end.connections() - start.connections()) / minutes);
        row("Quiet: CPU", "%.2f cores", end.cpu().minus(start.cpu()).toMillis() / 1e3 / end.secondsSince(start));
        row("Quiet: resident memory; threads", "%d MiB; %d", end.residentMiB(), end.threads());
    }

    private BooleanSupplier failOver(int index) {
        StandInServer heir =
                StandInServer.failOver(standIns.of(fleet.sentinels().get(index)));
        return () -> kubelet.roleOf(heir.pod).equals(Labels.PRIMARY);
    }

    /** As when a machine dies, and Kubernetes has yet to notice. Each pass over such a resource waits for a time-out. */
    private void freezeHalf() throws InterruptedException {
        Stream.of(fleet.clusters(), fleet.sentinels())
                .flatMap(names -> names.stream().skip(names.size() / 2))
                .forEach(name -> standIns.of(name).getLast().isFrozen = true);
        Thread.sleep(FROZEN);
    }

    private void trials(String title, IntFunction<BooleanSupplier> change) throws InterruptedException {
        double[] seconds = new double[TRIALS];
        for (int index = 0; index < TRIALS; index++) {
            seconds[index] = secondsUntil(change.apply(index));
        }
        Arrays.sort(seconds);
        row(title, "%.1f s, at worst %.1f s", seconds[TRIALS / 2], seconds[TRIALS - 1]);
    }

    private double secondsUntil(BooleanSupplier condition) throws InterruptedException {
        long startNanos = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (!operator.isAlive() || System.nanoTime() - startNanos > LIMIT.toNanos()) {
                throw new IllegalStateException("The operator has ended or is stuck: see its log");
            }
            Thread.sleep(POLL);
        }
        return (System.nanoTime() - startNanos) / 1e9;
    }

    private Usage usage() throws IOException {
        return Usage.of(operator, kubernetes, standIns);
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
    private static void row(String title, String format, Object... figures) {
        System.out.println("| " + title + " | " + String.format(Locale.ROOT, format, figures) + " |");
    }
}
