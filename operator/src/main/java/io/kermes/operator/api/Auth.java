package io.kermes.operator.api;

import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.generator.annotation.Default;
import io.fabric8.generator.annotation.Pattern;
import io.fabric8.generator.annotation.Required;

public record Auth(
        @JsonPropertyDescription("A Secret in the same namespace.")
        @Required
        @Pattern("^[a-z0-9]([-.a-z0-9]{0,251}[a-z0-9])?$")
        String secretName,

        @JsonPropertyDescription("The key that holds the password.")
        @Default(Auth.DEFAULT_KEY)
        @Pattern("^[-._a-zA-Z0-9]{1,253}$")
        String key) {
    public static final String DEFAULT_KEY = "password";
}
