package io.kermes.dataplane.command.admin;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InfoFieldsTest {
    @ParameterizedTest
    @CsvSource({"0, 0B", "1023, 1023B", "1024, 1.00K", "1436656, 1.37M", "25276178432, 23.54G"})
    void sizesHaveATwinForPeople(long bytes, String human) {
        assertThat(new InfoFields().putBytes("size", bytes).text().lines())
                .containsExactly("size:" + bytes, "size_human:" + human);
    }

    @Test
    void valueCannotStartAnotherField() {
        assertThat(new InfoFields().put("name", "a\r\nrole:slave").text().lines())
                .containsExactly("name:a  role:slave");
    }
}
