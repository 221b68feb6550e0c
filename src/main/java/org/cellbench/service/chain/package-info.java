/** Surveys a daisy chain and runs its self-tests. */
package org.cellbench.service.chain;
