package io.kermes.operator.scale;

import java.util.List;
import java.util.stream.Stream;

final class StandInSentinel extends StandIn {
    static final int PORT = 26_379;

    /** Null until it is told. */
    StandInServer watched;

    StandInSentinel(String ip, List<StandIn> group) {
        super(ip, group);
    }

    @Override
    String info() {
        return "redis_mode:sentinel\r\n";
    }

    @Override
    Object execute(List<String> words) {
        return switch (words.get(1)) {
            case "MONITOR" -> {
                settings.put("name", words.get(2));
                watched = StandInServer.at(this, words.get(3));
                yield OK;
            }
            case "SET" -> set(words, 3);
            case "MASTERS" ->
                watched == null
                        ? List.of()
                        : List.of(Stream.concat(address(watched).stream(), pairs(settings.keySet()).stream())
                                .toList());
            case "REPLICAS" ->
                all(StandInServer.class)
                        .filter(server -> watched.equals(server.primary))
                        .map(StandInSentinel::address)
                        .toList();
            case "SENTINELS" ->
                all(StandInSentinel.class)
                        .filter(other -> !equals(other) && other.watched != null)
                        .map(StandInSentinel::address)
                        .toList();
            default -> throw new IllegalArgumentException("no stand-in for " + words);
        };
    }

    private static List<String> address(StandIn process) {
        int port = process instanceof StandInSentinel ? PORT : StandInServer.PORT;
        return List.of("ip", process.ip, "port", Integer.toString(port));
    }
}
