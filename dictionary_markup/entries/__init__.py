"""Entries as data: reading them, their parts, their sense trees and their ids."""
