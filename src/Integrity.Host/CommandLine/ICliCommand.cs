using System.CommandLine;

namespace Integrity.Host.CommandLine;

/// <summary>One top-level command. <see cref="Cli"/> finds every class that implements this.</summary>
internal interface ICliCommand
{
    Command Define();
}
