/** What Kubernetes and the nodes say about a cluster, as values, and the clients that ask. Decides nothing. */
@NullMarked
package io.kermes.operator.topology;

import org.jspecify.annotations.NullMarked;
