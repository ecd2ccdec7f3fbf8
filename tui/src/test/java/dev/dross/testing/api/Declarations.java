package dev.dross.testing.api;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AccessFlag;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Reads what a compiled type offers to code outside its package. */
final class Declarations {
  /** By name, since the classes of an old release may not have it. */
  private static final String INTERNAL_MARK = "dev.dross.engine.Internal";

  private static final Set<AccessFlag> TRAITS =
      Set.of(AccessFlag.PROTECTED, AccessFlag.STATIC, AccessFlag.FINAL, AccessFlag.ABSTRACT);

  private final Class<?> type;
  private final List<Declaration> found = new ArrayList<>();

  private Declarations(Class<?> type) {
    this.type = type;
  }

  /** The type itself comes first. Inherited and internal members are there, and say so. */
  static List<Declaration> of(Class<?> type) {
    return isVisible(type) ? new Declarations(type).read() : List.of();
  }

  private List<Declaration> read() {
    List<Method> methods = methods();
    add(kind() + typeParameters(type.getTypeParameters()), typeTraits(methods));
    for (Type supertype : supertypes(type)) {
      if (isPromised(erase(supertype)) && supertype != Object.class) {
        add("extends " + supertype.getTypeName(), Set.of());
      }
    }
    RecordComponent[] components =
        type.isRecord() ? type.getRecordComponents() : new RecordComponent[0];
    for (int place = 0; place < components.length; place++) {
      String declared = components[place].getGenericType().getTypeName();
      add("component " + place + " " + declared + " " + components[place].getName(), Set.of());
    }
    lineage().flatMap(owner -> Stream.of(owner.getDeclaredFields())).forEach(this::addField);
    Stream.of(type.getDeclaredConstructors()).forEach(this::addConstructor);
    methods.forEach(this::addMethod);
    found.subList(1, found.size()).sort(Comparator.comparing(Declaration::signature));
    return found;
  }

  private String kind() {
    if (type.isInterface()) {
      return type.isAnnotation() ? "annotation" : "interface";
    }
    if (type.isEnum()) {
      return "enum";
    }
    return type.isRecord() ? "record" : "class";
  }

  private Set<String> typeTraits(List<Method> methods) {
    Set<String> traits = traits(type.accessFlags());
    if (type.isEnum()) {
      // These only say whether a constant has a body.
      traits.removeAll(Set.of("final", "abstract"));
    } else if (type.isSealed()) {
      traits.add("sealed");
    } else if (!traits.contains("final") && canBeCompleted(methods)) {
      traits.add(Declaration.OPEN);
    }
    return traits;
  }

  /** Whether a subtype elsewhere can call a constructor, and write each abstract method. */
  private boolean canBeCompleted(List<Method> methods) {
    return (type.isInterface()
            || Stream.of(type.getDeclaredConstructors()).anyMatch(Declarations::isPromised))
        && methods.stream().filter(Declarations::isAbstract).allMatch(Declarations::isPromised);
  }

  private void addField(Field field) {
    if (isVisible(field)) {
      String declared =
          field.isEnumConstant() ? "constant" : "field " + field.getGenericType().getTypeName();
      add(declared + " " + field.getName(), memberTraits(field));
    }
  }

  private void addConstructor(Constructor<?> constructor) {
    if (isVisible(constructor)) {
      add(
          "constructor" + typeParameters(constructor.getTypeParameters()) + call(constructor),
          memberTraits(constructor));
    }
  }

  private void addMethod(Method method) {
    if (!isVisible(method)) {
      return;
    }
    Set<String> traits = memberTraits(method);
    if (isAbstract(method)) {
      // Implementers owe it wherever it is declared, so each type lists it.
      traits.remove(Declaration.INHERITED);
    } else {
      traits.remove("abstract");
    }
    add(
        "method %s%s%s: %s"
            .formatted(
                method.getName(),
                typeParameters(method.getTypeParameters()),
                call(method),
                method.getGenericReturnType().getTypeName()),
        traits);
  }

  private <M extends Member & AnnotatedElement> Set<String> memberTraits(M member) {
    Set<String> traits = traits(member.accessFlags());
    if (isMarked(member)) {
      traits.add(Declaration.INTERNAL);
    }
    if (member.getDeclaringClass() != type && isPromised(member.getDeclaringClass())) {
      traits.add(Declaration.INHERITED);
    }
    if (member instanceof Executable executable && executable.isVarArgs()) {
      traits.add("varargs");
    }
    return traits;
  }

  private void add(String signature, Set<String> traits) {
    Set<String> all = new HashSet<>(traits);
    if (isInternal(type)) {
      all.add(Declaration.INTERNAL);
    }
    found.add(
        new Declaration(type.getName(), signature.replaceAll("java\\.lang\\.(?=[A-Z])", ""), all));
  }

  /** Its own methods, and those that it inherits without overriding them. */
  private List<Method> methods() {
    Map<String, Method> nearest = new HashMap<>();
    Set<String> bridged = new HashSet<>();
    for (Class<?> owner : lineage().toList()) {
      for (Method method : owner.getDeclaredMethods()) {
        String erased = method.getName() + Arrays.toString(method.getParameterTypes());
        boolean staysBehind =
            owner != type && owner.isInterface() && Modifier.isStatic(method.getModifiers());
        if (method.isBridge()) {
          bridged.add(erased);
        } else if (!staysBehind && !(isAbstract(method) && bridged.contains(erased))) {
          nearest.merge(erased, method, Declarations::overriding);
        }
      }
    }
    return List.copyOf(nearest.values());
  }

  /** Of two methods in the order of {@link #lineage}, the one that counts. */
  private static Method overriding(Method first, Method second) {
    Class<?> owner = first.getDeclaringClass();
    return owner.isInterface()
            && owner.isAssignableFrom(second.getDeclaringClass())
            && second.getDeclaringClass().isInterface()
        ? second
        : first;
  }

  /** The type, its superclasses, and then its interfaces. */
  private Stream<Class<?>> lineage() {
    return Stream.concat(Stream.of(type), supertypes(type).stream().map(Declarations::erase));
  }

  private static Set<Type> supertypes(Class<?> type) {
    Set<Type> all = new LinkedHashSet<>();
    if (type.getSuperclass() != null) {
      all.add(type.getGenericSuperclass());
      all.addAll(supertypes(type.getSuperclass()));
    }
    for (Type direct : type.getGenericInterfaces()) {
      all.add(direct);
      all.addAll(supertypes(erase(direct)));
    }
    return all;
  }

  private static Class<?> erase(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  /** Its parameters, and the checked exceptions that callers must catch. */
  private static String call(Executable executable) {
    List<Type> checked =
        Stream.of(executable.getGenericExceptionTypes())
            .filter(
                thrown ->
                    !(thrown instanceof Class<?> plain)
                        || !(RuntimeException.class.isAssignableFrom(plain)
                            || Error.class.isAssignableFrom(plain)))
            .sorted(Comparator.comparing(Type::getTypeName))
            .toList();
    return "("
        + names(List.of(executable.getGenericParameterTypes()), ", ")
        + (checked.isEmpty() ? ")" : ") throws " + names(checked, ", "));
  }

  private static String typeParameters(TypeVariable<?>[] parameters) {
    return parameters.length == 0
        ? ""
        : Stream.of(parameters)
            .map(each -> each.getName() + " extends " + names(List.of(each.getBounds()), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(List<Type> types, String separator) {
    return types.stream().map(Type::getTypeName).collect(joining(separator));
  }

  private static Set<String> traits(Set<AccessFlag> flags) {
    Set<String> traits = new HashSet<>();
    flags.stream()
        .filter(TRAITS::contains)
        .forEach(flag -> traits.add(flag.name().toLowerCase(Locale.ROOT)));
    return traits;
  }

  /** An annotation's element counts only if it has no default. */
  private static boolean isAbstract(Method method) {
    return Modifier.isAbstract(method.getModifiers()) && method.getDefaultValue() == null;
  }

  private static boolean isPromised(Class<?> type) {
    return isVisible(type) && !isInternal(type);
  }

  private static boolean isPromised(Executable member) {
    return isVisible(member) && !isMarked(member);
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(Member member) {
    return isVisible(member.getModifiers()) && !member.isSynthetic();
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static boolean isInternal(Class<?> type) {
    return isMarked(type)
        || isMarked(type.getPackage())
        || (type.getEnclosingClass() != null && isInternal(type.getEnclosingClass()));
  }

  private static boolean isMarked(AnnotatedElement element) {
    return Stream.of(element.getDeclaredAnnotations())
        .anyMatch(mark -> mark.annotationType().getName().equals(INTERNAL_MARK));
  }
}
