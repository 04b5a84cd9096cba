package org.nasion.plugins;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.nasion.core.Names;
import org.nasion.core.extension.Catalog;
import org.nasion.core.settings.Declaration;
import org.nasion.core.settings.Shape;
import org.nasion.core.stage.Chain;
import org.nasion.core.stage.Context;

/**
 * What plug-ins and studies rely on, as lines of an owner, a tab and a fact. A fact that starts
 * with {@link #DEMAND} is something that they must supply.
 */
final class Api {
  private static final String DEMAND = "demands ";
  private static final Pattern BOUND = Pattern.compile("(.* at (least|most) )(\\S+)");

  /** Extensions use these, and never implement them. */
  private static final Set<Class<?>> OURS = Set.of(Context.class, Catalog.class, Chain.class);

  private final SortedSet<String> lines = new TreeSet<>();

  SortedSet<String> lines() {
    return lines;
  }

  private void add(String owner, String fact) {
    lines.add(owner + "\t" + fact.replaceAll("\\b(java\\.(lang|util)|org\\.nasion\\.core)\\.", ""));
  }

  Api addType(Class<?> type) {
    if (!isVisible(type.getModifiers())) {
      return this;
    }
    String owner = type.getName();
    add(owner, type.toGenericString().replace(owner, "").strip());
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()),
            Arrays.stream(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class && parent != Record.class)
        .forEach(parent -> add(owner, "is " + parent.getTypeName()));
    Stream.<Member[]>of(
            type.getDeclaredFields(), type.getDeclaredConstructors(), type.getDeclaredMethods())
        .flatMap(Arrays::stream)
        .filter(
            member ->
                isVisible(member.getModifiers())
                    && !member.isSynthetic()
                    && !Set.of("equals", "hashCode", "toString").contains(member.getName()))
        .forEach(member -> add(owner, signature(member)));
    if (!type.isSealed() && !OURS.contains(type)) {
      Arrays.stream(type.getMethods())
          .filter(
              method ->
                  Modifier.isAbstract(method.getModifiers())
                      && method.getDefaultValue() == null
                      && method.getDeclaringClass().getName().startsWith("org.nasion"))
          .forEach(method -> add(owner, DEMAND + signature(method)));
    }
    Arrays.stream(type.getDeclaredClasses()).forEach(this::addType);
    return this;
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String signature(Member member) {
    String text =
        member instanceof Field field
            ? field.toGenericString()
            : ((Executable) member).toGenericString();
    String owner = member.getDeclaringClass().getName();
    return text.replace(" " + owner + "." + member.getName(), " " + member.getName())
        .replace(" " + owner + "(", " new(")
        .replaceAll("\\b(public|abstract|default|final|synchronized) ", "");
  }

  Api addSettings(String owner, List<Declaration> settings) {
    add(owner, "exists");
    for (Declaration declared : settings) {
      String name = declared.name();
      List<Shape> shapes =
          Stream.iterate(declared.shape(), Objects::nonNull, Shape::element).toList();
      add(
          owner,
          (name
                  + " is "
                  + shapes.stream()
                      .map(shape -> Names.dashed(shape.kind().name()))
                      .collect(Collectors.joining(" of "))
                  + " "
                  + declared.unit())
              .strip());
      add(
          owner,
          declared.isRequired()
              ? DEMAND + name
              : name + " defaults to " + declared.setting().byDefault());
      shapes.getLast().options().forEach(option -> add(owner, name + " may be " + option));
      if (Set.of(Shape.Kind.COUNT, Shape.Kind.NUMBER).contains(shapes.getLast().kind())) {
        add(
            owner,
            name
                + " is at least "
                + Math.max(
                    declared.setting().min(),
                    declared.setting().positive() ? Double.MIN_VALUE : Double.NEGATIVE_INFINITY));
        add(owner, name + " is at most " + declared.setting().max());
      }
      if (!shapes.getLast().members().isEmpty()) {
        addSettings(owner + "/" + name, shapes.getLast().members());
      }
    }
    return this;
  }

  /** What would stop a plug-in or a study that worked with the baseline. */
  List<String> breaks(Collection<String> baseline) {
    Set<String> before = Set.copyOf(baseline);
    Set<String> owners = baseline.stream().map(Api::owner).collect(Collectors.toSet());
    return Stream.concat(
            baseline.stream()
                .filter(line -> !isDemand(line) && !holds(line))
                .map(line -> "gone or changed: " + line),
            lines.stream()
                .filter(
                    line ->
                        isDemand(line) && !before.contains(line) && owners.contains(owner(line)))
                .map(line -> "new: " + line))
        .toList();
  }

  /** A bound may widen. */
  private boolean holds(String line) {
    Matcher bound = BOUND.matcher(line);
    if (lines.contains(line) || !bound.matches()) {
      return lines.contains(line);
    }
    return lines.tailSet(bound.group(1)).stream()
        .limit(1)
        .filter(now -> now.startsWith(bound.group(1)))
        .anyMatch(
            now ->
                Double.parseDouble(now.substring(bound.end(1))) < Double.parseDouble(bound.group(3))
                    == bound.group(2).equals("least"));
  }

  private static boolean isDemand(String line) {
    return line.contains("\t" + DEMAND);
  }

  private static String owner(String line) {
    return line.split("\t", -1)[0];
  }
}
