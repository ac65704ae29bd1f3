package io.kermes.operator.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.crd.generator.annotation.AdditionalPrinterColumn;
import io.fabric8.crdv2.generator.CRDGenerator;
import io.fabric8.crdv2.generator.CRDPostProcessor;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.apiextensions.v1.CustomResourceDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrdTest {
    private static final String FILE = "redisclusters.kermes.io-v1.yml";
    private static final String REGENERATE = "mvn -pl operator test -Dtest=CrdTest -Dcrds.write";

    @ParameterizedTest
    @ValueSource(strings = {"../crds", "../charts/kermes-operator/crds"})
    void committedCrdIsTheOneThatTheClassesGive(Path folder, @TempDir Path output) throws IOException {
        new CRDGenerator()
                .customResourceClasses(RedisCluster.class)
                .withMinQuotes(true)
                .withPostProcessor(new ColumnsAsDeclared())
                .inOutputDir(output.toFile())
                .generate();
        String generated = Files.readString(output.resolve(FILE));
        Path committed = folder.resolve("rediscluster.yaml");
        if (Boolean.getBoolean("crds.write")) {
            Files.writeString(committed, generated);
        }

        assertThat(committed)
                .as("%s is out of date; run: %s", committed, REGENERATE)
                .hasContent(generated);
    }

    @Test
    void exampleHoldsOnlyKnownFields() throws IOException {
        RedisCluster example = new YAMLMapper()
                .readValue(Path.of("../crds/examples/rediscluster.yaml").toFile(), RedisCluster.class);

        assertThat(example.getMetadata().getName()).isEqualTo("demo");
        assertThat(example.getSpec().shards()).isEqualTo(3);
    }

    /** The generator sorts printer columns by their paths, which would put Age first. */
    private static final class ColumnsAsDeclared implements CRDPostProcessor {
        @Override
        public HasMetadata process(HasMetadata crd, String crdSpecVersion) {
            List<String> declared = Arrays.stream(
                            RedisCluster.class.getAnnotationsByType(AdditionalPrinterColumn.class))
                    .map(AdditionalPrinterColumn::name)
                    .toList();
            ((CustomResourceDefinition) crd)
                    .getSpec()
                    .getVersions()
                    .forEach(version -> version.getAdditionalPrinterColumns()
                            .sort(Comparator.comparingInt(column -> declared.indexOf(column.getName()))));
            return crd;
        }
    }
}
