package io.kermes.dataplane.health;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.config.ByteText;
import org.junit.jupiter.api.Test;

class LabelsTest {
    @Test
    void aValueCannotEndItsQuotesOrItsLine() {
        assertThat(Labels.of("host", "a\"} 1\nb\\").and("port", "1").text())
                .isEqualTo("host=\"a\\\"} 1\\nb\\\\\",port=\"1\"");
    }

    @Test
    void bytesAreReadAsUtf8AndOthersAreReplaced() {
        assertThat(Labels.of("name", ByteText.fromUnicode("é") + "\u00ff").text())
                .isEqualTo("name=\"é\ufffd\"");
    }
}
