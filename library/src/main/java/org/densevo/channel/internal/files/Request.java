package org.densevo.channel.internal.files;

import java.util.List;

/**
 * What the user said about a channel's file, besides its layout.
 *
 * @param names the two headings that choose columns or rows; empty if none were named
 * @param isCumulative whether the values are running sums
 */
public record Request(List<String> names, boolean isCumulative) {}
