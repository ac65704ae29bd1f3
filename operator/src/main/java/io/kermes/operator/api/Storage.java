package io.kermes.operator.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;
import io.fabric8.generator.annotation.Size;
import io.fabric8.generator.annotation.ValidationRule;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
@ValidationRule(
        value = "has(self.storageClassName) == has(oldSelf.storageClassName)"
                + " && (!has(self.storageClassName) || self.storageClassName == oldSelf.storageClassName)",
        message = "storageClassName cannot be changed")
@ValidationRule(
        value = "quantity(self.size).compareTo(quantity(oldSelf.size)) >= 0",
        message = "a volume cannot shrink")
public record Storage(
        @JsonPropertyDescription(
                "The size of each volume, such as 10Gi. It can grow, if the storage class allows that.")
        @Required
        @Size(max = 16)
        @Pattern("^[1-9][0-9]{0,5}(\\.[0-9]{1,3})?[MGT]i?$")
        String size,

        @JsonPropertyDescription("Absent: the default storage class.") @Size(max = 253) @Nullable
        String storageClassName,

        @JsonPropertyDescription("What becomes of a volume whose pod is scaled away, or whose resource is deleted.")
        @Default("Retain")
        Retention retention) {
    /** Spelt as Kubernetes spells them. */
    public enum Retention {
        Retain,
        Delete
    }
}
