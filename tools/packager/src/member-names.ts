import ts from "typescript";

/** Any single letter may be a name already, so these are drawn around those in use. */
const LETTERS = "etnrsioaclufdmhbvwkjzETNRSIOACLUFDPMHGBYVWXKJQZ";

type Member = ts.NamedDeclaration & { readonly name: ts.Identifier };

/**
 * Chooses short names for the members of classes. Every class counts from the same first letter,
 * which is what makes the result compress well.
 */
export class MemberNames {
  private readonly known = new Map<ts.Node, ReadonlyMap<string, string>>();

  /** The classes in `kept`, and any that is declared in another package, keep their names. */
  constructor(
    private readonly checker: ts.TypeChecker,
    private readonly kept: ReadonlySet<ts.Node>,
  ) {}

  /** The new name of a member, if it gets one. */
  of(symbol: ts.Symbol | undefined): string | undefined {
    const [short, ...others] = (symbol?.declarations ?? []).map((declaration) => {
      const isParameter = ts.isParameterPropertyDeclaration(declaration, declaration.parent);
      const owner = isParameter ? declaration.parent.parent : declaration.parent;
      const isMember = isParameter || ts.isClassElement(declaration);
      return isMember && ts.isClassLike(owner)
        ? this.inClass(owner).get(symbol?.name ?? "")
        : undefined;
    });
    // The type checker could miss this, as the other class may well have a member of the same letter.
    if (others.every((other) => other === short)) return short;
    throw new Error(`${symbol?.name} is read from a union of classes. Give them an interface.`);
  }

  private inClass(owner: ts.ClassLikeDeclaration): ReadonlyMap<string, string> {
    if (this.kept.has(owner) || owner.getSourceFile().isDeclarationFile) return new Map();
    const names = this.known.get(owner) ?? this.choose(owner);
    this.known.set(owner, names);
    return names;
  }

  private choose(owner: ts.ClassLikeDeclaration): Map<string, string> {
    const names = new Map<string, string>();
    // What a class inherits or implements is named where it is declared.
    const fixed = new Set<string>();
    for (const parent of owner.heritageClauses?.flatMap(({ types }) => types) ?? []) {
      for (const member of this.checker.getTypeAtLocation(parent).getProperties()) {
        const short = this.of(member);
        fixed.add(member.name);
        if (short) names.set(member.name, short);
      }
    }
    const taken = new Set([...fixed, ...names.values(), ...constructorWords(owner)]);
    const free = [...LETTERS].filter((letter) => !taken.has(letter));
    for (const { name } of membersOf(owner)) {
      if (fixed.has(name.text) || names.has(name.text)) continue;
      const short = free.shift();
      if (!short) throw new Error(`${owner.name?.text} has more members than there are letters`);
      names.set(name.text, short);
    }
    return names;
  }
}

function membersOf({ members }: ts.ClassLikeDeclaration): Member[] {
  return members
    .flatMap((member): readonly ts.NamedDeclaration[] =>
      ts.isConstructorDeclaration(member)
        ? member.parameters.filter((param) => ts.isParameterPropertyDeclaration(param, member))
        : [member],
    )
    .filter(
      (member): member is Member => member.name !== undefined && ts.isIdentifier(member.name),
    );
}

/** A parameter that is a member is renamed with it, and must not hide another variable. */
function constructorWords({ members }: ts.ClassLikeDeclaration): string[] {
  return members.find(ts.isConstructorDeclaration)?.getText().match(/\w+/g) ?? [];
}
