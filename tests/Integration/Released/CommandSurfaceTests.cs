using System.CommandLine;
using System.CommandLine.Completions;
using System.Reflection;
using System.Text.RegularExpressions;
using Integrity.Host.CommandLine;

namespace Integrity.Tests.Integration.Released;

public class CommandSurfaceTests
{
    private const int MostArgumentsTried = 4;

    [Fact]
    public void The_released_commands_arguments_and_flags_remain()
    {
        var root = (Command)typeof(Cli).GetMethod("Root", BindingFlags.Static | BindingFlags.NonPublic).Invoke(null, null);
        var surface = new Surface();

        Add(surface, root, "integrity");

        surface.AssertKeeps("commands.txt");
    }

    private static void Add(Surface surface, Command command, string name)
    {
        surface.Add(name, [.. Arguments(command), .. command.Options.SelectMany(Facts)]);
        foreach (var child in command.Subcommands)
        {
            foreach (var word in child.Aliases.Append(child.Name)) Add(surface, child, $"{name} {word}");
        }
    }

    private static IEnumerable<string> Arguments(Command command)
    {
        var least = command.Arguments.Sum(argument => argument.Arity.MinimumNumberOfValues);
        var most = Math.Min(command.Arguments.Sum(argument => argument.Arity.MaximumNumberOfValues), MostArgumentsTried);
        for (var count = least; count <= most; count++) yield return $"arguments: {count}";

        // An argument's name is only help text, but where there are several it shows their order.
        if (command.Arguments.Count < 2) yield break;
        foreach (var (index, argument) in command.Arguments.Index()) yield return $"argument {index + 1} is {argument.Name}";
    }

    private static IEnumerable<string> Facts(Option option)
    {
        if (option.Required) yield return Surface.Requires + option.Name;
        if (option.Arity.MaximumNumberOfValues > 1) yield return $"{option.Name} repeated";
        if (option.AllowMultipleArgumentsPerToken) yield return $"{option.Name} VALUE VALUE";
        foreach (var name in option.Aliases.Append(option.Name))
            yield return option.Arity.MinimumNumberOfValues == 0 ? name : $"{name} VALUE";
        if (option.ValueType == typeof(bool)) yield break;

        var described = Regex.Match(option.Description ?? "", @"One of (.*?)\.( |$)").Groups[1].Value;
        var offered = option.GetCompletions(CompletionContext.Empty).Select(item => item.Label);
        foreach (var word in described.Length > 0 ? described.Split(", ") : offered) yield return $"{option.Name} = {word}";
    }
}
