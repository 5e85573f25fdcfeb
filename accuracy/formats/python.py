"""Prints the lines of the definitions and of each block's first branch on standard input, with the definitions' names."""
import ast
import json
import sys

DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)
BLOCKS = (ast.If, ast.For, ast.AsyncFor, ast.While, ast.With, ast.AsyncWith, ast.Try, ast.ExceptHandler)

nodes = [node for node in ast.walk(ast.parse(sys.stdin.buffer.read())) if isinstance(node, DEFINITIONS + BLOCKS)]
print(json.dumps([[node.lineno, node.body[-1].end_lineno, node.name if isinstance(node, DEFINITIONS) else None] for node in nodes]))
