package io.kermes.operator.manifest;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.api.Clusters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ServerConfigTest {
    @Test
    void valuesAreWrittenAsTheServerPrintsThem() {
        ServerConfig config = config("{hz: 20, loglevel: WARNING, proto-max-bulk-len: 2Mb, timeout: '007'}");

        assertThat(config.refusals()).isEmpty();
        assertThat(config.redisConf().lines())
                .contains(
                        "hz \"20\"",
                        "loglevel \"warning\"",
                        "proto-max-bulk-len \"2097152\"",
                        "timeout \"7\"",
                        "cluster-enabled yes");
    }

    @Test
    void absentSettingHasItsDefault() {
        assertThat(ServerConfig.of(null).settings()).containsEntry("hz", "10").containsOnlyKeys(ServerConfig.names());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {port: 1}                                  | port is set by the operator
            {requirepass: x}                           | requirepass is set by the operator
            {colour: red}                              | 'colour' is not one of cluster-node-timeout,
            {"hz 1\\nport": 1}                         | 'hz 1?port' is not one of
            {hz: 0}                                    | hz must be a whole number from 1 to 500, not '0'
            {hz: 1k}                                   | hz must be
            {hz: "1\\nport 1"}                         | hz must be
            {loglevel: 'notice" x'}                    | loglevel must be one of
            {proto-max-bulk-len: 1kb}                  | proto-max-bulk-len must be a size
            {proto-max-bulk-len: 999999999999999999gb} | proto-max-bulk-len must be a size
            """)
    void badEntryIsRefusedByNameAndNeverWritten(String yaml, String refusal) {
        ServerConfig config = config(yaml);

        assertThat(config.refusals()).singleElement().asString().startsWith(refusal);
        assertThat(config.redisConf()).isEqualTo(ServerConfig.of(null).redisConf());
    }

    private static ServerConfig config(String yaml) {
        return ServerConfig.of(
                Clusters.withSpec("{shards: 1, config: " + yaml + "}").getSpec().config());
    }
}
