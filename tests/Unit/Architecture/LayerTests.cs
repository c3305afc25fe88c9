using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Integrity.Tests.Unit.Architecture;

/// <summary>Binds Engineering's source, because its layers are folders: released types keep their namespaces wherever they lie.</summary>
public class LayerTests
{
    private static readonly string[] Layers = ["Model", "Numerics", "Methods", "Steps", "Kinds"];
    private static readonly string[] Enumerated = ["DefectType", "FlawFamily", "CrackForm", "Sought", "MetalLossMethod", "DiagramKind", "Shape"];
    private static readonly string Folder = Path.Combine(Repository.Root, "src", "Integrity.Engineering");

    private static readonly Lazy<List<SemanticModel>> Source = new(() => Bind(
        [.. Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories).Select(path => (Path.GetRelativePath(Folder, path), File.ReadAllText(path)))]));

    [Fact]
    public void Every_file_lies_in_a_layer() =>
        Assert.Equal(["GlobalUsings.cs"], Source.Value.Select(file => file.SyntaxTree).Where(tree => LayerOf(tree) < 0 && tree.FilePath != "")
            .Select(tree => tree.FilePath));

    [Fact]
    public void A_layer_uses_only_those_before_it() => Assert.Empty(Upward(Source.Value));

    [Fact]
    public void A_switch_over_flaws_or_methods_has_no_default_arm() => Assert.Empty(DefaultArms(Source.Value));

    [Fact]
    public void Risk_and_planning_never_test_the_kind_of_asset() => Assert.Empty(KindTests(Source.Value));

    [Fact]
    public void Each_search_finds_what_it_looks_for()
    {
        var faulty = Bind(
            ("Model/Flaw.cs", "enum FlawFamily { Dent } class Structure { int Depth => Plan.Cost(FlawFamily.Dent, this); }"),
            ("Steps/Decision/Plan.cs", "class Plan { public static int Cost(FlawFamily f, object a) => f switch { _ => a is Structure ? 1 : 0 }; }"));

        Assert.Contains("Model/Flaw.cs uses Plan", Upward(faulty));
        Assert.Single(DefaultArms(faulty));
        Assert.Single(KindTests(faulty));
    }

    private static List<SemanticModel> Bind(params (string Path, string Text)[] files)
    {
        const string Implicit = "global using System; global using System.Collections.Generic; global using System.Linq; "
            + "global using System.Threading; global using System.Threading.Tasks;";
        var trees = files.Append((Path: "", Text: Implicit))
            .Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path.Replace('\\', '/'))).ToList();
        var libraries = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path).Split('.')[0] is "System" or "MathNet" or "netstandard");
        var compilation = CSharpCompilation.Create("Layers", trees, libraries.Select(path => MetadataReference.CreateFromFile(path)));
        return trees.ConvertAll(tree => compilation.GetSemanticModel(tree));
    }

    private static int LayerOf(SyntaxTree tree) => Array.IndexOf(Layers, tree.FilePath.Split('/')[0]);

    // A partial type belongs to its first layer, and each of its members to the layer that declares it.
    private static IEnumerable<string> Upward(List<SemanticModel> files) =>
        (from file in files
         where LayerOf(file.SyntaxTree) is >= 0 and var layer && layer < Layers.Length - 1
         from name in file.SyntaxTree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
         let symbol = file.GetSymbolInfo(name).Symbol
         where symbol is not (null or INamespaceSymbol or { IsImplicitlyDeclared: true }) && symbol.Locations.Any(place => place.IsInSource)
         where symbol.Locations.Min(place => LayerOf(place.SourceTree)) > LayerOf(file.SyntaxTree)
         select $"{file.SyntaxTree.FilePath} uses {symbol.Name}").Distinct();

    private static IEnumerable<string> DefaultArms(List<SemanticModel> files) =>
        from file in files
        from choice in file.SyntaxTree.GetRoot().DescendantNodes().OfType<SwitchExpressionSyntax>()
        where choice.Arms.Any(arm => arm.Pattern is DiscardPatternSyntax)
        let type = file.GetTypeInfo(choice.GoverningExpression).Type?.ToDisplayString().Split('.')[^1].TrimEnd('?')
        where Enumerated.Contains(type)
        select $"{file.SyntaxTree.FilePath}: {type}";

    private static IEnumerable<string> KindTests(List<SemanticModel> files) =>
        from file in files
        where file.SyntaxTree.FilePath.StartsWith("Steps/Decision/", StringComparison.Ordinal)
        from node in file.SyntaxTree.GetRoot().DescendantNodes()
        where node is IdentifierNameSyntax { Identifier.Text: "Structure" } or LiteralExpressionSyntax { Token.ValueText: "pipeline" }
        select file.SyntaxTree.FilePath;
}
