package io.kermes.dataplane.health;

import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.admin.Info;
import java.util.Locale;
import java.util.Map;

/** Answers a scrape. It keeps nothing between two of them, and its tables are loaded by the first. */
final class Metrics {
    private final Info info;
    private final CommandTable table;

    Metrics(Info info, CommandTable table) {
        this.info = info;
        this.table = table;
    }

    /** Call on the data thread. */
    String scrape(Readiness readiness) {
        Map<String, String> fields = info.fields();
        Page page = new Page();
        page.begin("kermes_readiness", Page.Type.GAUGE, "1 for the state that /readyz gives.");
        for (Readiness state : Readiness.values()) {
            page.add(Labels.of("state", state.name().toLowerCase(Locale.ROOT)), state == readiness ? "1" : "0");
        }
        PlainMetrics.write(fields, page);
        LabelledMetrics.write(fields, page);
        LatencyMetrics.write(table.allWithSubcommands(), fields, page);
        return page.text();
    }
}
